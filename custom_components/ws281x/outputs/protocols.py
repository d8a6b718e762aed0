"""The protocols that a bridge may speak."""

from typing import Final

from . import ddp, e131, raw

DDP: Final = "ddp"
E131: Final = "e131"
RAW: Final = "raw"

DEFAULT_PORTS: Final = {DDP: ddp.PORT, E131: e131.PORT, RAW: raw.PORT}
