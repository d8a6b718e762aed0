"""Where the repository and its pinned environments are."""

from functools import cache
from pathlib import Path
import subprocess
from typing import Final

DOMAIN: Final = "ws281x"
ROOT: Final = Path(__file__).resolve().parent.parent
INTEGRATION: Final = ROOT / "custom_components" / DOMAIN


@cache
def environment(name: str) -> Path:
    """Return the environment of requirements/NAME.txt, building it if need be.

    Building needs the network, so a script does it before it isolates itself.
    """
    command = [str(ROOT / "scripts" / "environment"), name]
    return Path(subprocess.check_output(command, text=True).strip())
