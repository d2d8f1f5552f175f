"""Read your own files: tables of components, links and trials, and Open-PSA fault trees."""

from .components import read_components
from .links import read_links
from .open_psa import read_open_psa
from .samples import sample_path
from .trials import read_trials

__all__ = ["read_components", "read_links", "read_open_psa", "read_trials", "sample_path"]
