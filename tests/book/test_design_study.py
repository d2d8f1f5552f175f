"""The design study's figures, against the drone worked by hand."""

import pytest

from tests.drawn import figures


def lost_per_1000(controller, navigation):
    lift = 0.99**6 + 6 * 0.99**5 * 0.01
    return 1000 * (1 - 0.997 * (1 - controller) * (1 - navigation) * lift)


def pair(q, correlation):
    return q**2 + correlation * q * (1 - q)


def test_the_figures_of_the_design_study():
    drawn = figures("practice/3-design-study.ipynb")
    *steps, optimised = (bar.get_width() for bar in drawn["fig-practice-road"].axes[0].patches)
    with_camera = 0.03 * 0.05
    by_hand = [
        lost_per_1000(0.008, pair(0.03, 0)),
        lost_per_1000(0.008, pair(0.03, 0.3)),
        lost_per_1000(0.008, with_camera),
        lost_per_1000(pair(0.008, 0.1), with_camera),
    ]
    assert steps == pytest.approx(by_hand)
    assert optimised < 5 < min(steps)

    spare, hardened, _ = drawn["fig-practice-spare-or-better"].axes[0].lines
    assert spare.get_ydata() == pytest.approx(
        lost_per_1000(pair(0.008, spare.get_xdata()), with_camera)
    )
    assert hardened.get_ydata()[0] == pytest.approx(lost_per_1000(1 - 0.992**0.25, with_camera))
