"""The launch records, and the numbers behind the growth chapter's figures."""

import numpy as np
import pytest
from pytest import approx

from relib import growth, papers
from relib.papers.growth import launch_records, launchers


def test_the_records_agree_with_their_summary():
    records, table = launch_records(), launchers()
    assert list(records) == list(table.index) and len(table) == 9
    assert (table["flights"].sum(), table["failures"].sum()) == (2269, 149)
    for family, record in records.items():
        assert record.dtype == bool
        assert list(record.index) == list(range(1, table.loc[family, "flights"] + 1))
        assert (~record).sum() == table.loc[family, "failures"]
    assert list(np.flatnonzero(~records["Ariane 5"]) + 1) == [1, 10, 14]


def test_the_ledger_against_closed_forms():
    expected = [
        5 / 7,
        2 / 7,
        np.log(20 / 7) / 5,
        0.95,
        0.05**0.1,
        np.ceil(np.log(0.05) / np.log(0.9)),
    ]
    assert list(papers.ledger("growth")["computed"]) == approx(expected)


def test_figure_3_passes_through_the_start_and_the_goal():
    curve = growth.plan(5 / 7, 0.9, flight=6)
    assert curve.reliability([1, 6, 11]) == approx([5 / 7, 0.9, 0.965])


def test_figure_4_is_symmetric_and_narrows_with_the_sample():
    widths = []
    for n in (5, 10, 30, 100):
        lower, upper = growth.binomial_bounds(np.arange(n + 1), n, 0.9)
        assert lower == approx(1 - upper[::-1]) and lower[-1] == approx(0.05 ** (1 / n))
        widths.append((upper - lower).max())
    assert widths == sorted(widths, reverse=True)


@pytest.mark.parametrize("family", launchers().index)
def test_gompertz_fits_at_least_as_well_as_a_constant_and_matches_the_count(family):
    record = launch_records()[family]
    found = growth.fit(record, "gompertz")
    assert found.log_likelihood >= growth.fit(record, "constant").log_likelihood
    assert (1 - found(record.index)).sum() == approx((~record).sum(), rel=0.03)
