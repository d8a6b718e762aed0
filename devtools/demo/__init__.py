"""A real Home Assistant with a strip and a panel, drawn in the terminal."""
