"""What the curves of the foundations chapter draw, against formulas worked by hand."""

import numpy as np
from numpy.testing import assert_allclose
from scipy import stats

from tests.drawn import figures, positions


def test_the_figures_on_reliability():
    drawn = figures("foundations/2-reliability.ipynb")
    steps = positions(drawn["fig-foundations-votes"])
    assert len(steps) == 7
    for k, p, (vote, _) in steps:
        assert_allclose(vote, stats.binom.sf(k - 1, 7, p), rtol=1e-4)

    exact, upper, lower = drawn["fig-foundations-bounds"].axes[0].lines
    p = exact.get_xdata()
    assert_allclose(exact.get_ydata(), 2 * p**2 + 2 * p**3 - 5 * p**4 + 2 * p**5)
    assert_allclose(upper.get_ydata(), 1 - ((1 - p**2) * (1 - p**3)) ** 2)
    assert_allclose(lower.get_ydata(), ((1 - (1 - p) ** 2) * (1 - (1 - p) ** 3)) ** 2)

    nodes = [text.get_text() for text in drawn["fig-foundations-radar-diagram"].axes[0].texts]
    assert nodes == ["fails", "works", "3?\n0.7", "2?\n0.88", "1?\n0.792"]


def test_the_figures_on_lifetimes():
    drawn = figures("foundations/3-lifetimes.ipynb")
    left, right = drawn["fig-foundations-weibull"].axes
    for shape, survival, hazard in zip([0.5, 1, 3], left.lines, right.lines, strict=True):
        t = survival.get_xdata() / 1000
        assert_allclose(survival.get_ydata(), np.exp(-(t**shape)))
        assert_allclose(hazard.get_ydata(), shape * t ** (shape - 1))

    survival, hazard = (ax.lines[0] for ax in drawn["fig-foundations-radar-life"].axes)
    t = survival.get_xdata() / 1000
    p = np.exp(-t)
    assert_allclose(survival.get_ydata(), np.exp(-0.2 * t) * (2 * p - p**2))
    assert_allclose(hazard.get_ydata(), 0.2 + 2 * (1 - p) / (2 - p))

    spares = [line.get_ydata() for line in drawn["fig-foundations-spares"].axes[0].lines]
    assert_allclose(spares, [p, 2 * p - p**2, (1 + t) * p])
