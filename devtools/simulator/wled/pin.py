"""The settings PIN, which guards POST /json/cfg and nothing else in the JSON API."""

RETRY_AFTER = 3_000
LOCKS_AFTER = 900_000


class PinLock:
    """One lock for all clients. Times are milliseconds since the boot."""

    def __init__(self) -> None:
        """Start locked, which means nothing without a PIN."""
        self._open = False
        self._edited = 0

    def offer(self, pin: str, given: object, now: int) -> None:
        """Take the "pin" of any POST; a wrong one locks the settings again."""
        waited = self.allows(pin, now) or now - self._edited >= RETRY_AFTER
        if isinstance(given, str) and waited:
            self._open, self._edited = given[:4] == pin, now

    def unlock(self, now: int) -> None:
        """Note a saved settings page, for which its owner has typed the PIN."""
        self._open, self._edited = True, now

    def allows(self, pin: str, now: int) -> bool:
        """Return whether the settings may be changed."""
        return not pin or (self._open and now - self._edited <= LOCKS_AFTER)
