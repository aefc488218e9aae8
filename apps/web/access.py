"""Who can reach a server, and under which names."""

import ipaddress
import socket
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from urllib.parse import urlsplit

from .ports import LOOPBACK

_EVERYWHERE = ("0.0.0.0", "::", "")


@dataclass(frozen=True)
class Access:
    host: str = LOOPBACK
    origins: tuple[str, ...] = ()  # the addresses that visitors type, where those are not `host`
    prefix: str = ""
    password: str = field(default="", repr=False)

    @property
    def public(self) -> bool:
        """Behind a proxy, a server on loopback is public too."""
        with suppress(ValueError):
            return bool(self.origins) or not ipaddress.ip_address(self.host).is_loopback
        return bool(self.origins) or self.host != "localhost"

    @property
    def path(self) -> str:
        return f"/{self.prefix.strip('/')}".rstrip("/")

    @cached_property
    def _own_names(self) -> list[str]:
        names = ["localhost", LOOPBACK, *[self.host] * (self.host not in _EVERYWHERE)]
        if self.host in _EVERYWHERE:
            with suppress(OSError):
                name, aliases, addresses = socket.gethostbyname_ex(socket.gethostname())
                names += [socket.gethostname(), name, *aliases, *addresses]
        return [name.lower() for name in names]

    def socket_origins(self, port: int) -> list[str]:
        given = [
            urlsplit(one if "//" in one else f"//{one}").netloc.lower() for one in self.origins
        ]
        return [*(f"{name}:{port}" for name in self._own_names if ":" not in name), *given]

    def answers_to(self, host: str) -> bool:
        """Another site's page could reach this server by pointing a name of its own at it."""
        names = {urlsplit(f"//{origin}").hostname for origin in self.socket_origins(0)}
        return urlsplit(f"//{host}").hostname in names

    def address(self, port: int) -> str:
        name = "localhost" if self.host in (LOOPBACK, *_EVERYWHERE) else self.host
        return f"http://{name}:{port}{self.path}/"
