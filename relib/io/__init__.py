"""Read your own files: tables of components, links and trials, and Open-PSA fault trees."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .components import read_components
    from .links import read_links
    from .open_psa import read_open_psa
    from .samples import sample_path
    from .trials import read_trials

__all__ = ["read_components", "read_links", "read_open_psa", "read_trials", "sample_path"]

# Each reader loads on first use: importing pandas takes longer than solving most fault trees.
_MODULES = {
    "read_components": "components",
    "read_links": "links",
    "read_open_psa": "open_psa",
    "read_trials": "trials",
    "sample_path": "samples",
}


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
