"""The render process, and what keeps it running."""
