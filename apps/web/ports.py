"""Finding a port to serve on."""

import errno
import os
import socket

from ...corpus.errors import HexaplaError

LOOPBACK = "127.0.0.1"
_USUAL_PORTS = range(5006, 5026)


def free_port(asked: int | None, host: str = LOOPBACK) -> int:
    """The port asked for, or with none the first usual one that is free."""
    for port in [*_USUAL_PORTS, 0] if asked is None else [asked]:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            if os.name == "posix":
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((host, port))
            except OSError as error:
                if error.errno == errno.EADDRNOTAVAIL or isinstance(error, socket.gaierror):
                    message = f"“{host}” is no address of this computer. 0.0.0.0 means all of them."
                    raise HexaplaError(message) from None
                if asked is not None or not port:
                    raise port_refused(port, error) from None
            else:
                return probe.getsockname()[1]
    raise AssertionError("the last port tried either serves or raises")


def port_refused(port: int, error: OSError) -> HexaplaError:
    cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used ({error.strerror})"
    return HexaplaError(
        f"Port {port} {cause}. Hexapla may be running already: look at http://localhost:{port}. "
        "Otherwise leave out --port, and a free one is chosen."
    )
