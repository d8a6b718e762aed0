"""Draws and sends every strip's frames, in a process with no Home Assistant in it."""
