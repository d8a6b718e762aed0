"""Serves the card's modules and words from an address that changes whenever they do."""

from collections.abc import Mapping
from hashlib import sha256
import json
from pathlib import Path
import re
from typing import Final

from aiohttp import hdrs, web

from homeassistant.components import frontend
from homeassistant.core import HomeAssistant
from homeassistant.helpers.http import HomeAssistantView
from homeassistant.setup import async_when_setup

from ..const import DOMAIN

DIRECTORY: Final = Path(__file__).with_name("www")
_ENTRY_MODULE: Final = "ws281x-strip-card.js"
_WORDS: Final = "translations/{}.json"


class ModulesView(HomeAssistantView):
    """The modules as they were at start-up, so that an update never mixes versions.

    The version is in the path, where the modules' relative imports inherit it.
    """

    url = f"/{DOMAIN}/frontend/{{version}}/{{name:.+}}"
    name = f"{DOMAIN}:frontend"
    # A browser sends no token when it imports a module.
    requires_auth = False

    def __init__(self, modules: Mapping[str, bytes]) -> None:
        self._modules = modules
        self._version = sha256(repr(sorted(modules.items())).encode()).hexdigest()[:12]
        self.entry_url = f"/{DOMAIN}/frontend/{self._version}/{_ENTRY_MODULE}"

    async def get(self, _request: web.Request, version: str, name: str) -> web.Response:
        """Return a module, or the words that are nearest to a language."""
        if asked := re.fullmatch(r"translations/((\w+)[\w-]*)\.json", name):
            nearest = (_WORDS.format(one) for one in (*asked.groups(), "en"))
            name = next(one for one in nearest if one in self._modules)
        if name not in self._modules:
            raise web.HTTPNotFound
        # A cached page may ask for an earlier version: it gets this one, not to keep.
        keep = version == self._version
        return web.Response(
            body=self._modules[name],
            content_type="application/json" if asked else "text/javascript",
            charset="utf-8",
            headers={
                hdrs.CACHE_CONTROL: "max-age=31536000, immutable"
                if keep
                else "no-store"
            },
        )


def _read_modules() -> dict[str, bytes]:
    modules = {path.name: path.read_bytes() for path in DIRECTORY.glob("*.js")}
    languages = {
        path.stem: json.loads(path.read_bytes())
        for path in DIRECTORY.glob(_WORDS.format("[a-z]*"))
    }
    for language, words in languages.items():
        whole = {"language": language, "words": languages["en"] | words}
        modules[_WORDS.format(language)] = json.dumps(whole).encode()
    return modules


async def async_serve_card(hass: HomeAssistant) -> None:
    """Serve the card, and add it to the frontend if and when there is one."""
    view = ModulesView(await hass.async_add_executor_job(_read_modules))
    hass.http.register_view(view)

    async def add_to_frontend(hass: HomeAssistant, _component: str) -> None:
        frontend.add_extra_js_url(hass, view.entry_url)

    async_when_setup(hass, frontend.DOMAIN, add_to_frontend)
