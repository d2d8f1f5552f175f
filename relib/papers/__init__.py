"""The five papers: their systems and numbers, and how far we reproduce them.

Each chapter has a module of its name here, such as ``relib.papers.importance``.
"""

from .reports import errata, exhibits, ledger

__all__ = ["errata", "exhibits", "ledger"]
