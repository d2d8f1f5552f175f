"""Read your own files: tables of components, links and trials, and Open-PSA fault trees."""

from .open_psa import read_open_psa

__all__ = ["read_open_psa"]
