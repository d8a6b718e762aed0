"""Gets pictures from entities and media files, and decodes them within limits."""

from .decoding import LINEAR, Frames, async_decode
from .entities import (
    CAMERA_SECONDS,
    PICTURE_DOMAINS,
    async_check_source,
    async_entity_bytes,
    async_watch,
    version,
)
from .media import async_media_bytes, media_id

__all__ = [
    "CAMERA_SECONDS",
    "LINEAR",
    "PICTURE_DOMAINS",
    "Frames",
    "async_check_source",
    "async_decode",
    "async_entity_bytes",
    "async_media_bytes",
    "async_watch",
    "media_id",
    "version",
]
