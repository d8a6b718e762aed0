"""Runs a real Home Assistant, and uses it through the APIs that its frontend uses."""

from .client import ApiError, Client, Flow
from .home import PASSWORD, USERNAME, Home
from .system import free_port, wait_until

__all__ = [
    "PASSWORD",
    "USERNAME",
    "ApiError",
    "Client",
    "Flow",
    "Home",
    "free_port",
    "wait_until",
]
