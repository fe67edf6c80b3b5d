"""Libraries that only some commands need."""

import importlib.util

from springcad.core.errors import BuildError


def require_extra(extra: str, purpose: str, *modules: str) -> None:
    for module in modules:
        if importlib.util.find_spec(module) is None:
            suggestion = f'install the {extra} extra: run `pip install ".[{extra}]"` in springcad\'s folder'
            raise BuildError(f"{purpose} needs {module}", suggestion=suggestion)
