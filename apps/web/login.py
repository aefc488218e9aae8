"""Panel's own password check, with a page that loads nothing and with wrong guesses slowed."""

import asyncio
import hmac
import secrets
from typing import Any
from urllib.parse import urlsplit
from weakref import WeakValueDictionary

from panel.auth import BasicAuthProvider, BasicLoginHandler

from ..templating import render
from .access import Access

_DELAY = 1.5


def login_options(access: Access) -> dict[str, Any]:
    """For Panel's server. Its secrets are new at each start, which signs everyone out."""
    turns: WeakValueDictionary[str, asyncio.Lock] = WeakValueDictionary()

    class Login(BasicLoginHandler):
        def get(self) -> None:
            self.write(str(render("login.html", wrong=False)))

        async def post(self) -> None:  # pyright: ignore[reportIncompatibleMethodOverride]
            given = self.get_argument("password", "", strip=False)
            # One guess at a time from an address, or many at once would not be slowed.
            async with turns.setdefault(self.request.remote_ip or "", asyncio.Lock()):
                if not hmac.compare_digest(given.encode(), access.password.encode()):
                    await asyncio.sleep(_DELAY)
                    self.set_status(401)
                    self.write(str(render("login.html", wrong=True)))
                    return
            self.set_current_user("visitor")
            self.redirect(
                f"{access.path}/?{urlsplit(self.get_argument('next', '')).query}".rstrip("?")
            )

    class Provider(BasicAuthProvider):
        @property
        def login_handler(self) -> type[BasicLoginHandler]:
            return Login

    return {
        "auth_provider": Provider(),
        "cookie_secret": secrets.token_hex(32),
        "cookie_path": f"{access.path}/",
        "sign_sessions": True,
        "secret_key": secrets.token_hex(32).encode(),
    }
