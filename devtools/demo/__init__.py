"""A real Home Assistant with a strip and a panel, whose LEDs are drawn in the terminal."""
