"""Ways to get bytes to a strip: no Home Assistant and no rendering."""
