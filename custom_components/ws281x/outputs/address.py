"""A bridge's address, as people type or paste it."""

from dataclasses import dataclass
from ipaddress import IPv4Address, IPv6Address, ip_address
import re
from typing import Final
import unicodedata

_MAX_TYPED_LENGTH: Final = 2048
_MAX_NAME_LENGTH: Final = 253
_WEB_SCHEMES: Final = ("http", "ws")
# WLED does not speak TLS, and a proxy's port is of no use to the stream.
_TLS_SCHEMES: Final = ("https", "wss")
_WEB_PORTS: Final = (80, 8080)
_QUOTES: Final = " \"'`<>\u2018\u2019\u201c\u201d\u201e\u00ab\u00bb"
# Phone keyboards put a space after a full stop.
_SPACED_SEPARATOR: Final = re.compile(r" ?([.:]) ?")
_URL: Final = re.compile(
    r"(?:(?P<scheme>[A-Za-z][\w+.-]*)://|//)?"
    r"(?:[^/?#]*@)?(?P<authority>[^/?#]*)(?P<path>.*)"
)
_HOST_AND_PORT: Final = re.compile(
    r"(?:\[(?P<bracketed>[^\]]*:[^\]]*)\]|(?P<host>[^:]*))(?::(?P<port>[0-9]*))?"
)
_LABEL: Final = re.compile(r"(?!-)[a-z0-9_-]{1,63}(?<!-)")
_NUMBER: Final = re.compile(r"[0-9]+|0x[0-9a-f]*")
_OCTETS: Final = re.compile(r"[0-9]{1,3}(\.[0-9]{1,3}){3}")
_ZONE: Final = re.compile(r"[A-Za-z0-9_.-]{1,15}")


class AddressError(ValueError):
    """Text that names no host."""


class PortError(AddressError):
    """A port outside 1 to 65535."""


class NotUnicastError(AddressError):
    """An address of many devices, or of none."""


@dataclass(frozen=True)
class Address:
    """A host in its one canonical spelling, with any port that came with it."""

    host: str
    port: int | None = None
    http_port: int | None = None


def parse_address(typed: str) -> Address:
    """Return the address in a name, an IP address, `host:port` or a URL."""
    if len(typed) > _MAX_TYPED_LENGTH:
        raise AddressError("Too long")
    url = _URL.fullmatch(_cleaned(typed))
    assert url is not None
    scheme = (url["scheme"] or "").lower()
    host, port = _split(url["authority"])
    host = _ipv6(host, in_url=bool(scheme)) if ":" in host else _name_or_ipv4(host)
    if is_ip_address(host) and not is_unicast(host):
        raise NotUnicastError(host)
    if scheme in _TLS_SCHEMES:
        return Address(host)
    looks_like_page = not scheme and (bool(url["path"]) or port in _WEB_PORTS)
    if scheme in _WEB_SCHEMES or looks_like_page:
        return Address(host, http_port=port)
    return Address(host, port=port)


def is_ip_address(host: str) -> bool:
    """Return whether a host needs no resolving."""
    try:
        ip_address(host)
    except ValueError:
        return False
    return True


def is_unicast(address: str) -> bool:
    """Return whether an IP address can belong to one device."""
    ip = ip_address(address)
    ip = getattr(ip, "ipv4_mapped", None) or ip
    return not (ip.is_multicast or ip.is_unspecified or str(ip) == "255.255.255.255")


def _cleaned(typed: str) -> str:
    plain = unicodedata.normalize("NFKC", typed).replace("\u3002", ".")
    visible = "".join(char for char in plain if unicodedata.category(char) != "Cf")
    one_line = " ".join(visible.split()).strip(_QUOTES)
    return _SPACED_SEPARATOR.sub(r"\1", one_line)


def _split(authority: str) -> tuple[str, int | None]:
    if not (parts := _HOST_AND_PORT.fullmatch(authority)):
        # An IPv6 address without brackets, or nonsense that will fail as one.
        return authority, None
    port = int(parts["port"]) if parts["port"] else None
    if port is not None and not 1 <= port <= 65535:
        raise PortError(port)
    return parts["bracketed"] or parts["host"], port


def _ipv6(text: str, *, in_url: bool) -> str:
    digits, percent, zone = text.partition("%")
    if in_url:
        zone = zone.removeprefix("25")
    try:
        address = IPv6Address(digits)
    except ValueError as error:
        raise AddressError(text) from error
    if percent and not _ZONE.fullmatch(zone):
        raise AddressError(text)
    return str(address.ipv4_mapped or f"{address}{percent}{zone}")


def _name_or_ipv4(text: str) -> str:
    try:
        name = text.removesuffix(".").encode("idna").decode().lower()
        if _OCTETS.fullmatch(name):
            # Labels pad with zeros, and nobody means octal.
            return str(IPv4Address(bytes(int(octet) for octet in name.split("."))))
    except ValueError as error:
        raise AddressError(text) from error
    labels = name.split(".")
    if (
        len(name) > _MAX_NAME_LENGTH
        or not all(_LABEL.fullmatch(label) for label in labels)
        # A mistyped IP address, which resolvers would read as some other one.
        or _NUMBER.fullmatch(labels[-1])
    ):
        raise AddressError(text)
    return name
