"""What a strip shows, as numbers: no Home Assistant and no I/O."""
