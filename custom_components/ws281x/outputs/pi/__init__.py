"""Strips wired to the Raspberry Pi's own pins. Most calls here block."""
