"""A real Home Assistant with one strip, whose LEDs are drawn in the terminal."""
