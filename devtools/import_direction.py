"""Checks that imports point the way the data flows.

`engine` is arithmetic, and `outputs` moves bytes. Neither knows the other, Home
Assistant, or the glue between them.
"""

import ast
from collections.abc import Iterator
from importlib.util import resolve_name
from pathlib import Path
import sys
from typing import Final

from .project import DOMAIN, INTEGRATION

_PACKAGE: Final = f"custom_components.{DOMAIN}"
_NOT_SHIPPED: Final = {"devtools", "tests"}
_INPUT_OUTPUT: Final = {
    "asyncio",
    "fcntl",
    "http",
    "io",
    "os",
    "pathlib",
    "select",
    "selectors",
    "shutil",
    "socket",
    "subprocess",
    "tempfile",
    "urllib",
}
_FOR_ENGINE: Final = {"numpy", *sys.stdlib_module_names} - _INPUT_OUTPUT


def _is_allowed(layer: str, module: str) -> bool:
    top = module.partition(".")[0]
    if f"{module}.".startswith(f"{_PACKAGE}.{layer}."):
        return True
    if layer == "engine":
        return top in _FOR_ENGINE
    if layer == "outputs" and top in ("custom_components", "homeassistant"):
        return False
    return top not in _NOT_SHIPPED


def _imports(source: str, package: str) -> Iterator[tuple[int, str]]:
    """Yield the line and full name of everything imported, at any depth."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from ((node.lineno, f"{module}.{alias.name}") for alias in node.names)


def violations(integration: Path) -> list[str]:
    """Return a line for each import that points the wrong way."""
    found = []
    for path in sorted(integration.rglob("*.py")):
        relative = path.relative_to(integration)
        package = ".".join((_PACKAGE, *relative.parent.parts))
        found += [
            f"{relative}:{line}: may not import {module}"
            for line, module in _imports(path.read_text(encoding="utf-8"), package)
            if not _is_allowed(relative.parts[0], module)
        ]
    return found


if __name__ == "__main__":
    sys.exit("\n".join(violations(INTEGRATION)) or None)
