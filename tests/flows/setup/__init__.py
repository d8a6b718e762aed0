"""The set-up dialog, as a person in a browser meets it."""
