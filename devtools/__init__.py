"""Tools for developing the integration. None of this is shipped to users."""
