"""Propose numbers of copies by putting a price on each budget.

At the right prices every component can shop for itself, weighing what an option adds to the
objective against what it uses. The best design is nearly always among the few hundred that look
best at those prices.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .objective import TINY, Outcome, chances
from .problem import Problem, parts_of
from .space import TOLERANCE

_WINDOW = 13
_MOST_STARVED = 60
_RANDOM_STARTS = 24
_OFFSETS = np.array([-np.inf, -0.5, -0.15, -0.04, 0, 0.04, 0.15, 0.5])


class Menu(NamedTuple):
    """Options, by row of copies, reliability and component. `loads` has the budgets first."""

    n: np.ndarray
    x: np.ndarray
    p: np.ndarray
    q: np.ndarray
    loads: np.ndarray


class Anchor(NamedTuple):
    """The component reliabilities at which the objective is taken apart, and its outcome there."""

    p: np.ndarray
    q: np.ndarray
    outcome: Outcome


def _score(bad: np.ndarray, good: np.ndarray, change: np.ndarray, unit: float) -> np.ndarray:
    """The merit after `bad` grows by `change`, made linear in `bad` so that series parts add up."""
    linear = np.minimum(bad + change, 1e12 * unit) / unit
    return linear - np.log(np.maximum(good - change, 1e-15 * good + TINY))


def _dual_prices(
    scores: np.ndarray, loads: np.ndarray, room: np.ndarray, size: float
) -> np.ndarray:
    """The prices that maximise the Lagrangian dual, by the ellipsoid method.

    `scores` is by component and option, and `loads` has the limits first. The dual is concave but
    has corners, which this method does not mind.
    """
    limits, components = len(room), np.arange(len(scores))
    if not limits:
        return room
    flat = loads.reshape(limits, -1)
    prices, axes = np.full(limits, size / 2), np.eye(limits) * size * np.sqrt(limits) / 2
    best, best_value = prices, -np.inf
    for _ in range(40 * limits * (limits + 1)):
        feasible = prices.min() >= 0
        if feasible:
            choice = (scores + (prices @ flat).reshape(scores.shape)).argmin(axis=1)
            ascent = loads[:, components, choice].sum(axis=1) - room
            value = scores[components, choice].sum() + prices @ ascent
            if value > best_value:
                best, best_value = prices, value
            depth = best_value - value
        else:
            ascent, depth = np.eye(limits)[prices.argmin()], -prices.min()
        direction = ascent @ axes
        reach = np.sqrt(direction @ direction)
        if reach <= depth or (feasible and reach - depth < 1e-5):
            break
        direction, depth = direction / reach, depth / reach
        shift = axes @ direction
        prices = prices + shift * (1 + limits * depth) / (limits + 1)
        along = limits * (1 - depth) / (limits + 1)
        across = limits * np.sqrt((1 - depth**2) / max(limits**2 - 1, 1))
        axes = across * axes + (along - across) * shift[:, None] * direction
    return best


class Market:
    """Prices the budgets of one problem, and lists the designs that look best at those prices."""

    def __init__(self, problem: Problem) -> None:
        self.space, self.objective = parts_of(problem)
        self.max_risk = problem.max_risk
        self.coarse = self._menu(self.space.ladder(28), self.space.grid(24))
        self.least = self.space.least_loads(self.space.ladder(32)).min(axis=1)
        one_down = np.eye(self.space.size)
        self.backed_up = np.flatnonzero(self.objective.outcome(1 - one_down, one_down).works)

    def anchor(self, p: np.ndarray, q: np.ndarray) -> Anchor:
        return Anchor(p, q, self.objective.outcome(p[None], q[None], slopes=True))

    def proposals(self, anchor: Anchor, width: int) -> tuple[np.ndarray, np.ndarray]:
        """Up to `width` rows of copies, and a first guess at x for each."""
        menu = self.coarse
        prices = self._prices(menu, anchor, 1e3)
        for _ in range(2):
            menu = self._closer(menu, anchor, prices)
            prices = self._prices(menu, anchor, 4 * prices.max(initial=0) + 1e-3)
        return self._beam(menu, anchor, prices, width)

    def rivals(self, anchor: Anchor, reckless: bool) -> list[tuple[float, Anchor]]:
        """Other ways to share out the work, each with how much worse it looks than `anchor`.

        Redundant branches make local optima. So starve some components, let the rest adapt at
        fixed prices, then set them all free and see where the design comes to rest. Under a tight
        budget it tends to give up the whole system to save the bill. So a component that nothing
        backs up stays as it is, unless we are `reckless`.
        """
        size, menu = self.space.size, self.coarse
        bills, risk_price = self._bills_and_risk_price(menu, self._prices(menu, anchor, 1e3))
        bills = bills.reshape(-1, size)
        offered_p, offered_q = menu.p.reshape(-1, size), menu.q.reshape(-1, size)
        every, cheapest = np.arange(size), bills.argmin(axis=0)
        movable = every if reckless else self.backed_up
        starved = np.zeros(
            (1 + min(len(movable), _MOST_STARVED) + _RANDOM_STARTS, size), dtype=bool
        )
        starved[1 + np.arange(len(movable))[:_MOST_STARVED], movable[:_MOST_STARVED]] = True
        drawn = np.random.default_rng(0).random((_RANDOM_STARTS, len(movable)))
        starved[-_RANDOM_STARTS:, movable] = drawn < 0.3
        p, q = self._with_stand_ins(anchor, starved)
        weak_p = np.maximum(offered_p[cheapest, every], 0.05 * anchor.p)
        p, q = np.where(starved, weak_p, p), np.where(starved, 1 - weak_p, q)
        choice = np.tile(cheapest, (len(starved), 1))
        useful = {i: _undominated(offered_q[:, i], bills[:, i]) for i in movable.tolist()}
        unit = anchor.outcome.bad[0]
        for sweep in range(3):
            for i, options in useful.items():
                scores = self._scores_for(p, q, i, offered_q[options, i], unit, risk_price)
                scores += bills[options, i]
                free = ~starved[:, i] | (sweep > 0)
                choice[free, i] = chosen = options[scores.argmin(axis=1)[free]]
                p[free, i], q[free, i] = offered_p[chosen, i], offered_q[chosen, i]
        outcome = self.objective.outcome(p, q)
        value = _score(outcome.bad, outcome.good, np.zeros(1), unit) + bills[choice, every].sum(1)
        value += risk_price * outcome.risk
        odds = np.log(p + 1e-3) - np.log(q + TINY)
        distinct = [0]
        for row in np.argsort(value, kind="stable"):
            if (abs(odds[row] - odds[distinct]).max(axis=1) > 0.8).all():
                distinct.append(int(row))
        return [(value[row] - value[0], self.anchor(p[row], q[row])) for row in distinct[1:8]]

    def _with_stand_ins(self, anchor: Anchor, starved: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Revive the components that matter more when those of a row are starved.

        They must revive together: no part of a dead branch is worth buying alone.
        """
        healthy = np.minimum(anchor.q, np.quantile(anchor.q, 0.25))
        q = np.where(starved, 0.9, 0.1)
        slopes = self.objective.outcome(1 - q, q, slopes=True).slopes
        revived = (slopes > 1.5 * slopes[0]) & (healthy < anchor.q)
        return np.where(revived, 1 - healthy, anchor.p), np.where(revived, healthy, anchor.q)

    def _menu(self, n: np.ndarray, x: np.ndarray) -> Menu:
        copies, x = np.broadcast_arrays(n[:, None], x)
        r = self.space.r_at(x)
        return Menu(n, x, *chances(copies, r), self.space.loads(copies, r).clip(max=1e6))

    def _loads(self, menu: Menu, anchor: Anchor) -> tuple[np.ndarray, np.ndarray]:
        """The loads and the room for them, with the limit on risk as one more budget."""
        if self.max_risk is None:
            return menu.loads, self.space.room
        added = anchor.outcome.risk_slopes * (menu.q - anchor.q) / self.max_risk
        room = 1 - anchor.outcome.risk / self.max_risk
        return np.concatenate([menu.loads, [added]]), np.append(self.space.room, room)

    def _bills(self, menu: Menu, anchor: Anchor, prices: np.ndarray) -> np.ndarray:
        return np.einsum("k,k...->...", prices, self._loads(menu, anchor)[0])

    def _bills_and_risk_price(self, menu: Menu, prices: np.ndarray) -> tuple[np.ndarray, float]:
        """For moves far from the anchor, where risk is no longer a sum over the components."""
        risk_price = 0.0 if self.max_risk is None else prices[-1] / self.max_risk
        return np.einsum("k,k...->...", prices[: len(menu.loads)], menu.loads), risk_price

    def _scores(self, menu: Menu, anchor: Anchor) -> np.ndarray:
        """The score of each option, with every other component as in the anchor."""
        at = anchor.outcome
        return _score(at.bad, at.good, at.slopes * (menu.q - anchor.q), at.bad[0])

    def _scores_for(
        self,
        p: np.ndarray,
        q: np.ndarray,
        i: int,
        offered: np.ndarray,
        unit: float,
        risk_price: float,
    ) -> np.ndarray:
        """The score of each row with each offer for component i. It is exact: Z is linear in qᵢ."""
        rows = len(p)
        p, q = np.vstack([p, p]), np.vstack([q, q])
        p[:rows, i], p[rows:, i], q[:rows, i], q[rows:, i] = 1, 0, 0, 1
        outcome = self.objective.outcome(p, q)
        ends = np.array([1 - offered, offered])
        sides = outcome.bad, outcome.good, risk_price * outcome.risk
        bad, good, risk_bill = (side.reshape(2, rows).T @ ends for side in sides)
        return np.minimum(bad, 1e12 * unit) / unit - np.log(good + TINY) + risk_bill

    def _prices(self, menu: Menu, anchor: Anchor, size: float) -> np.ndarray:
        loads, room = self._loads(menu, anchor)
        scores = self._scores(menu, anchor).reshape(-1, self.space.size)
        loads = loads.reshape(len(room), *scores.shape).swapaxes(1, 2)
        return _dual_prices(scores.T.copy(), loads.copy(), room, size)

    def _closer(self, menu: Menu, anchor: Anchor, prices: np.ndarray) -> Menu:
        """A finer menu around what each component would buy from `menu`."""
        space = self.space

        def totals(offer: Menu) -> np.ndarray:
            return self._scores(offer, anchor) + self._bills(offer, anchor, prices)

        centre = np.take_along_axis(menu.n, totals(menu).min(axis=1).argmin(axis=0)[None], 0)[0]
        span = space.n_high - space.n_low
        stride = np.maximum(centre // (40 if menu is self.coarse else 200), 1)
        first = np.minimum(centre - stride * (_WINDOW // 2), space.n_high - stride * (_WINDOW - 1))
        steps = np.arange(min(_WINDOW, span.max() + 1))[:, None]
        window = np.minimum(np.maximum(first, space.n_low) + stride * steps, space.n_high)
        n = np.vstack([space.n_low, window])
        offer = self._menu(n, space.grid(24))
        for _ in range(2):
            place, last = totals(offer).argmin(axis=1)[:, None], offer.x.shape[1] - 1
            ends = [
                np.take_along_axis(offer.x, (place + d).clip(0, last), 1)[:, 0] for d in (-1, 1)
            ]
            offer = self._menu(n, np.linspace(ends[0], ends[1], 11 if last else 1, axis=1))
        x = np.take_along_axis(offer.x, totals(offer).argmin(axis=1)[:, None], 1)
        offsets = _OFFSETS[:, None] if last else 0
        return self._menu(n, (x + offsets).clip(space.x_low, space.x_high))

    def _beam(
        self, menu: Menu, anchor: Anchor, prices: np.ndarray, width: int
    ) -> tuple[np.ndarray, np.ndarray]:
        """Settle one component at a time, keeping the `width` best partial designs that can fit."""
        space, unit = self.space, anchor.outcome.bad[0]
        bills, risk_price = self._bills_and_risk_price(menu, prices)
        least = np.minimum(menu.loads.min(axis=2), space.least_loads(menu.n))
        spare = (space.room + TOLERANCE - self.least.sum(axis=1))[None]
        p, q, spent = anchor.p[None], anchor.q[None], np.zeros(1)
        n, x = space.n_low[None], space.x_low[None]
        for i in range(space.size):
            rungs = np.unique(menu.n[:, i], return_index=True)[1]
            scores = self._scores_for(p, q, i, menu.q[rungs, :, i].ravel(), unit, risk_price)
            scores = scores.reshape(len(p), len(rungs), -1) + bills[rungs, :, i]
            grades = scores.argmin(axis=2)
            totals = np.take_along_axis(scores, grades[..., None], 2)[..., 0] + spent[:, None]
            left = spare[:, None] + self.least[:, i] - least[:, rungs, i].T
            totals += 1e15 * (left < 0).any(axis=2)
            order = np.argsort(totals, axis=None, kind="stable")[:width]
            order = order[: max(1, (totals.flat[order] < 1e14).sum())]
            state, column = np.unravel_index(order, totals.shape)
            pick = rungs[column], grades[state, column], i
            p, q, n, x = p[state], q[state], n[state], x[state]
            p[:, i], q[:, i], x[:, i] = menu.p[pick], menu.q[pick], menu.x[pick]
            n[:, i] = menu.n[pick[0], i]
            spare, spent = left[state, column], spent[state] + bills[pick]
        return n, x


def _undominated(q: np.ndarray, bills: np.ndarray) -> np.ndarray:
    """The options that fail less often than every cheaper one."""
    order = np.argsort(bills, kind="stable")
    return order[q[order] < np.minimum.accumulate(np.append(2, q[order]))[:-1]]
