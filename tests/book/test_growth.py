"""What the figures of the growth chapter draw, against formulas and the records themselves."""

import numpy as np
from numpy.testing import assert_allclose
from scipy import stats

from relib.papers.growth import launch_records
from tests.drawn import figures, positions


def failed_flights(record):
    return list(record.index[~record])


def strokes(collection):
    return [segment[0, 0] for segment in collection.get_segments()]


def test_the_figures_on_the_idea():
    drawn = figures("growth/1-idea.ipynb")
    lines = drawn["fig-growth-2"].axes[0].lines
    for share, curve, ceiling in zip([0.9, 0.65], lines[0:4:2], lines[1:4:2], strict=True):
        removed = 0.7 * share * (1 - np.exp(-curve.get_xdata() / 1000))
        assert_allclose(curve.get_ydata(), 100 / (1 - removed))
        assert_allclose(ceiling.get_ydata(), 100 / (1 - 0.7 * share))

    curve, simulated = drawn["fig-growth-one-fault"].axes[0].lines
    expected = 1 - 0.3 * 0.82 ** np.arange(20)
    assert_allclose(curve.get_ydata(), expected)
    errors = (simulated.get_ydata() - expected) / np.sqrt(expected * (1 - expected) / 5000)
    assert abs(errors).max() < 4


def test_the_figures_of_the_example():
    drawn = figures("growth/2-paper.ipynb")
    j, planned = drawn["fig-growth-3"].axes[0].lines[0].get_data()
    assert_allclose(planned, 1 - 2 / 7 * 0.35 ** ((j - 1) / 5))

    steps = positions(drawn["fig-growth-deadline"])
    assert [deadline for deadline, _, _ in steps] == list(range(2, 26))
    for deadline, j, (planned, _) in steps:
        expected = 1 - 2 / 7 * 0.35 ** ((np.array(j) - 1) / (deadline - 1))
        assert_allclose(planned, expected, rtol=1e-4)

    lines = drawn["fig-growth-4"].axes[0].lines
    for n, lower, upper in zip([5, 10, 30, 100], lines[0:8:2], lines[1:8:2], strict=True):
        s = np.arange(n + 1)
        assert_allclose(lower.get_xdata(), s / n)
        assert_allclose(stats.binom.sf(s - 1, n, lower.get_ydata())[1:], 0.05)
        assert_allclose(stats.binom.cdf(s, n, upper.get_ydata())[:-1], 0.05)


def test_the_figures_on_fitting():
    drawn, records = figures("growth/3-fitting.ipynb"), launch_records()
    ax = drawn["fig-growth-flights"].axes[0]
    rows = iter(zip(ax.patches, ax.collections, strict=True))
    for record in records.values():
        flown, failed = 0, []
        while flown < len(record):
            bar, marks = next(rows)
            failed += [flown + x for x in strokes(marks)]
            flown += bar.get_width()
        assert (flown, failed) == (len(record), failed_flights(record))

    for ax, (family, record) in zip(drawn["fig-growth-fits"].axes, records.items(), strict=True):
        assert ax.get_title("left") == family
        risk = ax.lines[0].get_ydata()
        assert_allclose(np.diff(np.log(risk[:30]), 2), 0, atol=1e-9)
        # At an inner maximum of the likelihood, its slope in the first flight's risk is zero.
        assert_allclose((risk / (1 - risk))[record].sum(), (~record).sum(), rtol=1e-6)
        first_ten = 1 - record.loc[:10].mean()
        assert ax.lines[3].get_marker() == ("o" if first_ten else "v")
        assert not first_ten or ax.lines[3].get_ydata() == first_ten

    line, present, observed = drawn["fig-growth-duane"].axes[0].lines
    times, cumulative = observed.get_data()
    assert_allclose(times / cumulative, np.arange(1, 26))
    regression = np.polynomial.Polynomial.fit(np.log(times), np.log(cumulative), 1)
    assert_allclose(line.get_ydata(), np.exp(regression(np.log(line.get_xdata()))))
    beta, t = 25 / np.log(times[-1] / times).sum(), present.get_xdata()
    assert_allclose(present.get_ydata(), t / (25 * beta * (t / times[-1]) ** beta))


def test_the_figure_of_forecasts():
    ax = figures("growth/4-verdict.ipynb")["fig-growth-forecasts"].axes[0]
    record = launch_records()["Molniya"]
    assert strokes(ax.collections[0]) == failed_flights(record)
    earlier_failures = (~record).cumsum() - ~record
    assert_allclose(ax.lines[2].get_ydata(), (earlier_failures + 1) / (record.index + 1), rtol=1e-6)
    for line in ax.lines:
        rises = np.diff(line.get_ydata()) > 0
        assert list(rises[30:]) == list(~record.iloc[30:-1])
