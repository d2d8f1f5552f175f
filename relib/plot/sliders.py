"""A figure with a slider. Every position is computed beforehand, so it needs no running Python."""

from __future__ import annotations

import html
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import cycle
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from .preview import as_png
from .style import COLORS, STYLE

_PLOTLY = "application/vnd.plotly.v1+json"
_DASHES = ("solid", "dash", "dashdot", "dot", "longdashdot", "longdash")


def _short(values: Any) -> list[float | None]:
    # Rounding twice sends a tie such as 0.123455 the same way on every processor.
    return [
        float(f"{float(f'{v:.10g}'):.5g}") if np.isfinite(v) else None
        for v in np.asarray(values, float)
    ]


@dataclass(frozen=True, repr=False)
class Slider:
    """Shows in a notebook or on the site; a still picture stands in where no script runs."""

    figure: dict[str, Any]
    description: str

    def __repr__(self) -> str:
        return f"<Slider: {self.description}>"

    def still(self) -> tuple[bytes, dict[str, int]]:
        layout = self.figure["layout"]
        control = layout["sliders"][0]
        with plt.rc_context(STYLE | {"text.parse_math": layout["yaxis"]["type"] == "log"}):
            figure, ax = plt.subplots()
            for trace in self.figure["data"]:
                y, name = np.array(trace["y"], dtype=float), html.unescape(trace["name"])
                if trace["type"] == "bar":
                    place = (
                        np.arange(len(y))
                        + (len(ax.containers) + 0.5) * 0.8 / len(self.figure["data"])
                        - 0.4
                    )
                    ax.bar(place, y, 0.8 / len(self.figure["data"]), label=name)
                    ax.set_xticks(range(len(y)), [html.unescape(x) for x in trace["x"]])
                else:
                    ax.plot(trace["x"], y, label=name)
            xlabel, ylabel = (
                html.unescape(layout[axis]["title"]["text"]) for axis in ("xaxis", "yaxis")
            )
            title = control["currentvalue"]["prefix"] + control["steps"][control["active"]]["label"]
            ax.set(
                xlabel=xlabel,
                ylabel=ylabel,
                title=html.unescape(title),
                yscale=layout["yaxis"]["type"],
            )
            if ax.patches:
                # Bars leave no corner free.
                ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, borderaxespad=0)
            else:
                ax.legend()
            return as_png(figure)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        image, size = self.still()
        return {_PLOTLY: self.figure, "image/png": image}, {"image/png": size}


def slider(
    x: Any,
    curves: Mapping[Any, Mapping[str, Any]],
    *,
    name: str,
    xlabel: str,
    ylabel: str,
    start: Any = None,
    log: bool = False,
) -> Slider:
    """Curves that change as the reader moves a slider.

    Parameters
    ----------
    x : array of numbers, or of strings
        The horizontal axis. Strings give bars instead of curves.
    curves : mapping
        For each position of the slider, a mapping from each curve's label to its heights.
    name, xlabel, ylabel : str
        Plain text for the slider and the axes.
    start : optional
        The position shown first; by default the first.
    log : bool
        Whether the vertical axis is logarithmic.

    Returns
    -------
    Slider
        Leave it as the last value of a cell. ``.figure`` is its Plotly description.

    Examples
    --------
    >>> import numpy as np
    >>> p = np.linspace(0, 1, 21)
    >>> votes = {k: {"system": k_out_of_n(k, *"abcde").reliability(p)} for k in range(1, 6)}
    >>> slider(p, votes, name="k", xlabel="p", ylabel="reliability")
    <Slider: reliability against p, for 5 values of k>
    """
    positions = list(curves)
    if not positions or (start is not None and start not in positions):
        raise ValueError(f"start is {start!r}; curves must hold it, and at least one position")
    active = 0 if start is None else positions.index(start)
    labels = list(curves[positions[0]])
    for position, shown in curves.items():
        if list(shown) != labels or any(len(shown[label]) != len(x) for label in labels):
            raise ValueError(
                f"position {position!r} must have the curves {labels}, each as long as x"
            )
    heights = [[_short(curves[position][label]) for label in labels] for position in positions]
    bars = isinstance(next(iter(x)), str)
    traces = [
        {"name": html.escape(str(label)), "y": y}
        | (
            {"type": "bar", "x": [html.escape(s) for s in x], "marker": {"color": color}}
            if bars
            else {
                "type": "scatter",
                "x": _short(x),
                "mode": "lines",
                "line": {"color": color, "dash": dash, "width": 2.5},
            }
        )
        for label, y, color, dash in zip(
            labels, heights[active], cycle(COLORS.values()), cycle(_DASHES)
        )
    ]
    steps = [
        {
            "label": f"{p:.4g}" if isinstance(p, float) else html.escape(str(p)),
            "method": "restyle",
            "args": [{"y": y}],
        }
        for p, y in zip(positions, heights, strict=True)
    ]
    control = {
        "active": active,
        "currentvalue": {"prefix": f"{html.escape(name)} = "},
        "pad": {"t": 55},
    }
    layout = _layout(xlabel, ylabel, np.array(heights, dtype=float), bars, log)
    description = f"{ylabel} against {xlabel}, for {len(positions)} values of {name}"
    return Slider(
        {"data": traces, "layout": layout | {"sliders": [control | {"steps": steps}]}}, description
    )


def _layout(xlabel: str, ylabel: str, heights: np.ndarray, bars: bool, log: bool) -> dict[str, Any]:
    """Axes that hold still while the slider moves."""
    shown = np.log10(heights[heights > 0]) if log else np.append(heights, [0] * bars)
    low, high = np.nanmin(shown), np.nanmax(shown)
    margin = 0.04 * (high - low or 1)
    x, y = (
        {
            "title": {"text": html.escape(text)},
            "gridcolor": "#E5E7EB",
            "zeroline": False,
            "fixedrange": True,
        }
        for text in (xlabel, ylabel)
    )
    return {
        "xaxis": x | {"type": "category" if bars else "linear"},
        "yaxis": y
        | {"type": "log" if log else "linear", "range": _short([low - margin, high + margin])},
        "font": {"color": COLORS["ink"], "size": 13},
        "height": 460,
        "legend": {"orientation": "h", "y": 1.02, "yanchor": "bottom"},
        "margin": {"l": 60, "r": 15, "t": 40, "b": 20},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "showlegend": True,
    }
