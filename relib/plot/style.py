"""One look for every figure."""

from __future__ import annotations

import sys
from types import MappingProxyType
from typing import Any

import matplotlib as mpl
from cycler import cycler

COLORS = MappingProxyType(
    {
        "blue": "#0072B2",
        "red": "#D55E00",
        "green": "#009E73",
        "purple": "#CC79A7",
        "orange": "#E69F00",
        "sky": "#56B4E9",
        "grey": "#6B7280",
        "ink": "#1F2933",
    }
)
"""Okabe and Ito's colours, which stay distinct with colour blindness, and two neutrals."""

DASHES = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 2)), (0, (2, 2)))

STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=list(COLORS.values())[:7]) + cycler(linestyle=DASHES),
    "axes.axisbelow": True,
    "axes.edgecolor": COLORS["grey"],
    "axes.grid": True,
    "axes.labelcolor": COLORS["ink"],
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 11,
    "figure.constrained_layout.use": True,
    "figure.dpi": 100,
    "figure.facecolor": "white",
    "figure.figsize": (6.4, 3.7),
    "font.size": 10.5,
    "grid.color": "#E5E7EB",
    "legend.frameon": False,
    "lines.linewidth": 2,
    "text.color": COLORS["ink"],
    "xtick.color": COLORS["ink"],
    "ytick.color": COLORS["ink"],
}


def use_style() -> None:
    """Make matplotlib draw as the book does. Nothing else in `relib` changes a global setting.

    Curves differ in dash as well as in colour, so they survive a greyscale printer. In a
    notebook, tables also stop treating a name with dollar signs as a formula.

    Examples
    --------
    >>> import matplotlib
    >>> with matplotlib.rc_context():
    ...     use_style()
    ...     matplotlib.rcParams["axes.grid"]
    True
    """
    if "ipykernel" in sys.modules:
        import matplotlib.pyplot as plt
        import pandas as pd
        from matplotlib_inline.backend_inline import set_matplotlib_formats

        # The notebook's backend sets its own defaults when it first draws, so let it do that now.
        plt.close(plt.figure())
        set_matplotlib_formats("retina")
        pd.set_option("display.html.use_mathjax", False)
    mpl.rcParams.update(STYLE)
