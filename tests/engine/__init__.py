"""The engine alone, where a property has too many cases to send over a socket."""
