"""The import-direction check passes what it should, and can fail."""

import pytest

from devtools.import_direction import violations


def check(directory, file, source):
    (directory / file).parent.mkdir(parents=True, exist_ok=True)
    (directory / file).write_text(source)
    return violations(directory)


@pytest.mark.parametrize(
    ("file", "source", "module"),
    [
        ("engine/a.py", "import homeassistant.core", "homeassistant.core"),
        ("engine/a.py", "import socket", "socket"),
        ("engine/a.py", "import aiohttp", "aiohttp"),
        ("engine/a.py", "from .. import const", "ws281x.const"),
        ("engine/a.py", "from ..engine_room import x", "ws281x.engine_room.x"),
        ("engine/__init__.py", "from ..outputs import ddp", "ws281x.outputs.ddp"),
        ("engine/effects/a.py", "from ...const import X", "ws281x.const.X"),
        ("engine/a.py", "def f(): from pathlib import Path", "pathlib.Path"),
        ("outputs/a.py", "from homeassistant import core", "homeassistant.core"),
        ("outputs/a.py", "from ..engine import chips", "ws281x.engine.chips"),
        ("outputs/a.py", "import custom_components.ws281x.light", "ws281x.light"),
        ("light.py", "import devtools", "devtools"),
        ("engine/picture.py", "from .fades import Mix", "engine.fades.Mix"),
        ("engine/fades.py", "from . import quantizer", "engine.quantizer"),
        ("engine/quantizer.py", "from .state import X", "engine.state.X"),
        ("engine/wingless.py", "from .color import Light", "engine.color.Light"),
        ("renderer/a.py", "import homeassistant", "homeassistant"),
        ("renderer/a.py", "from ..const import DOMAIN", "ws281x.const.DOMAIN"),
    ],
)
def test_wrong_way_is_named(tmp_path, file, source, module):
    [found] = check(tmp_path, file, source)
    assert found.startswith(f"{file}:1: ")
    assert found.endswith(module)


@pytest.mark.parametrize(
    ("file", "source"),
    [
        ("engine/a.py", "import math, numpy.typing"),
        ("engine/effects/a.py", "from .. import color"),
        ("outputs/a.py", "import aiohttp, socket\nfrom . import ddp"),
        ("engine/fades.py", "from .state import X"),
        ("renderer/a.py", "from ..engine import clock\nfrom ..outputs import ddp"),
        ("light.py", "import homeassistant\nfrom .engine import chips"),
    ],
)
def test_right_way_passes(tmp_path, file, source):
    assert check(tmp_path, file, source) == []
