"""Writes services.yaml from the actions' declarations."""

from typing import Final

import yaml

from custom_components.ws281x.services import ACTIONS
from custom_components.ws281x.services.descriptions import described

from .project import INTEGRATION

FILE: Final = INTEGRATION / "services.yaml"

_HEADER: Final = "# Written by scripts/services from the declarations in services/.\n"


class _Dumper(yaml.SafeDumper):
    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        """Indent lists, as Home Assistant's own files do."""
        super().increase_indent(flow, indentless=False)

    def ignore_aliases(self, data: object) -> bool:
        """Repeat a selector, so that each field reads by itself."""
        return True


def text() -> str:
    """Return what services.yaml should hold."""
    actions = ({action.name: described(action, {})} for action in ACTIONS)
    return _HEADER + "\n".join(
        yaml.dump(action, Dumper=_Dumper, sort_keys=False, allow_unicode=True)
        for action in actions
    )


if __name__ == "__main__":
    FILE.write_text(text(), encoding="utf-8")
