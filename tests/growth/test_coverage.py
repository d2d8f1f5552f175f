"""Short runs of the simulation. They allow three standard errors, so they catch only gross faults."""

import pytest

from relib import growth
from tests.growth.simulation import stage_coverage, time_coverage


def margin(runs):
    return 3 * (0.9 * 0.1 / runs) ** 0.5


@pytest.mark.parametrize("model", growth.MODELS)
def test_intervals_for_the_next_stage(model):
    runs = 40 if model == "gompertz" else 120
    assert abs(stage_coverage(model, 10, 20, "likelihood", runs) - 0.9) < margin(runs)


@pytest.mark.parametrize("model", ["crow_amsaa", "duane"])
@pytest.mark.parametrize("fixed_end", [False, True])
def test_intervals_from_failure_times(model, fixed_end):
    assert abs(time_coverage(model, fixed_end, 120) - 0.9).max() < margin(120)
