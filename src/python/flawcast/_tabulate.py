"""Any SciPy distribution as its values at standard normal scores, out to a probability of 1e-33 at each end.

Many of SciPy's quantile functions go through 1 - p, and so lose the far upper tail. An unbounded tail is
therefore integrated from the density, from the outside in. Elsewhere a quantile is taken only if SciPy's own
distribution function confirms it.
"""

import warnings
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri

from ._errors import FlawcastWarning, fault_at, warn

Array: TypeAlias = NDArray[np.float64]

# In normal scores: the spacing, where the tails begin, how far any table must reach, and how far ours do.
_STEP, _CORE, _LEAST_REACH, _REACH = 1 / 16, 4, 8, 12
_SCORE_TOLERANCE = 1e-5
_MOST_POINTS = 10_000


def tabulated(key: str, distribution: Any) -> dict[str, list[float]]:
    """The keys `scores` and `values` of a tabulated distribution."""
    doubts: list[str] = []
    # Far tails overflow on their way to 0. What comes of that is checked here.
    with np.errstate(all="ignore"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        sides = _Side(distribution, -1), _Side(distribution, 1)
        if np.shape(median := sides[0].quantile(0.5)) != () or not np.isfinite(median):
            raise fault_at(key, "SciPy gives this distribution no single median; check its parameters")
        is_discrete = hasattr(distribution, "dist") and hasattr(distribution.dist, "pmf")
        scores, values = _steps(key, distribution) if is_discrete else _curve(key, sides, doubts)
    for doubt in doubts:
        warn(FlawcastWarning("extrapolated", f"{key}: {doubt}"))
    return {"scores": scores.tolist(), "values": values.tolist()}


class _Side:
    """One half of a distribution, seen from its median outwards: `sign` is -1 below it, and 1 above."""

    def __init__(self, distribution: Any, sign: int) -> None:
        names = (
            ("icdf", "cdf", "iccdf", "ccdf")
            if hasattr(distribution, "iccdf")
            else ("ppf", "cdf", "isf", "sf")
        )
        self.quantile, self.tail = (getattr(distribution, name) for name in names[1 + sign : 3 + sign])
        self.distribution = distribution
        self.sign = sign

    def value_at(self, distances: Array) -> Array:
        return np.asarray(self.quantile(ndtr(-distances)), dtype=float)


def _curve(key: str, sides: tuple[_Side, _Side], doubts: list[str]) -> tuple[Array, Array]:
    core = np.arange(_CORE / _STEP + 1, dtype=float) * _STEP
    halves = []
    for side in sides:
        values = side.value_at(core)
        if not np.isfinite(values).all() or (side.sign * np.diff(values) < 0).any():
            raise fault_at(key, "SciPy's quantiles of this distribution are not finite and in order")
        bound = float(side.distribution.support()[side.sign > 0])
        tail = None if np.isfinite(bound) else _tail_from_density(side, values)
        known = (core, values) if tail else _extended_by_quantiles(side, core, values)
        known = _refined(side, *known)
        tail = tail or _closing_point(side, *known, bound, doubts)
        halves.append((side.sign * np.append(known[0], tail[0]), np.append(known[1], tail[1])))
    (low_scores, low_values), (high_scores, high_values) = halves
    return np.append(low_scores[:0:-1], high_scores), np.maximum.accumulate(
        np.append(low_values[:0:-1], high_values)
    )


def _tail_from_density(side: _Side, core: Array) -> tuple[Array, Array] | None:
    """By Gauss-Legendre quadrature over cells that widen by 1 % each. None if it disagrees with the core."""
    points, weights = np.polynomial.legendre.leggauss(6)
    edges, masses = core[-1:], np.ones(0)
    while not (masses.size and masses[-1] < 1e-42) and abs(edges[-1]) < 1e140 and masses.size < 50_000:
        widths = (core[-1] - core[-2]) / 4 * 1.01 ** np.arange(masses.size, masses.size + 250)
        ends = edges[-1] + np.cumsum(widths)
        densities = side.distribution.pdf(ends[:, None] + widths[:, None] * (points - 1) / 2)
        masses = np.append(masses, np.nan_to_num(densities, posinf=0) @ weights * np.abs(widths) / 2)
        edges = np.append(edges, ends)
    beyond = np.cumsum(masses[::-1])[::-1]
    if not abs(beyond[0] / ndtr(-_CORE) - 1) < 1e-4 or (masses < 0).any():
        return None
    distances = -ndtri(beyond * ndtr(-_CORE) / beyond[0])
    kept = 1 + np.flatnonzero((np.diff(np.round(distances / _STEP)) > 0) & (distances[1:] < _REACH + 0.5))
    return (distances[kept], edges[kept]) if kept.size and distances[kept[-1]] >= _LEAST_REACH else None


def _extended_by_quantiles(side: _Side, distances: Array, values: Array) -> tuple[Array, Array]:
    for start in range(_CORE, _REACH):
        further = start + np.arange(1, 1 / _STEP + 1, dtype=float) * _STEP
        try:
            found = side.value_at(further)
            is_sound = np.abs(side.tail(found) / ndtr(-further) - 1) < 1e-4
        except (ArithmeticError, RuntimeError, ValueError):
            break
        count = int(np.append(is_sound, False).argmin())
        distances, values = np.append(distances, further[:count]), np.append(values, found[:count])
        if count < further.size:
            break
    return distances, values


def _refined(side: _Side, distances: Array, values: Array) -> tuple[Array, Array]:
    """Halves each piece whose middle a cubic through its neighbours misses, as at a kink or a gap."""
    pieces = np.arange(distances.size - 1)
    for _ in range(14):
        middles = (distances[pieces] + distances[pieces + 1]) / 2
        exact = side.value_at(middles)
        around = np.clip(pieces - 1, 0, distances.size - 4)[:, None] + np.arange(4)
        z, cubic = distances[around], np.zeros(pieces.size)
        for i in range(4):
            factors = [(middles - z[:, j]) / (z[:, i] - z[:, j]) for j in range(4) if j != i]
            cubic += values[around[:, i]] * np.prod(factors, axis=0)
        slopes = np.abs(np.diff(values) / np.diff(distances))[pieces]
        misses = np.abs(cubic - exact) > _SCORE_TOLERANCE * slopes + 1e-13 * np.abs(exact)
        if not misses.any() or distances.size + misses.sum() > _MOST_POINTS / 2:
            break
        places = pieces[misses] + 1
        distances, values = (
            np.insert(distances, places, middles[misses]),
            np.insert(values, places, exact[misses]),
        )
        added = places + np.arange(places.size)
        pieces = np.union1d(added - 1, added)
    return distances, values


def _closing_point(
    side: _Side, distances: Array, values: Array, bound: float, doubts: list[str]
) -> tuple[Array, Array]:
    """What SciPy cannot resolve goes to the bound; without one, the curve goes on as a straight line."""
    reached, last = distances[-1], values[-1]
    if reached < _LEAST_REACH and not abs(bound - last) < 1e-3 * abs(last - values[0]):
        end, mend = ("upper", "_sf and _isf") if side.sign > 0 else ("lower", "_cdf and _ppf")
        doubts.append(
            f"SciPy resolves the {end} tail only to a probability of {ndtr(-reached):.0e}, beyond which it "
            f"is extrapolated. If pf is near that, give the distribution an exact {mend}."
        )
    farthest = max(reached + _STEP, _REACH)
    if np.isfinite(bound):
        return np.array([reached + _STEP, farthest]), np.array([bound, bound])
    slope = (last - values[-2]) / (reached - distances[-2])
    return np.array([farthest]), np.array([last + slope * (farthest - reached)])


def _steps(key: str, distribution: Any) -> tuple[Array, Array]:
    """Each value of a discrete distribution holds from one score to the next."""
    if hasattr(distribution.dist, "xk"):
        values = distribution.dist.xk + (distribution.support()[0] - distribution.dist.xk[0])
        masses = distribution.dist.pk
    else:
        values = distribution.ppf(0.5) + np.arange(-_MOST_POINTS, _MOST_POINTS + 1)
        masses = distribution.pmf(values)
    kept = masses > ndtr(-_REACH)
    if kept.sum() > _MOST_POINTS or not abs(masses.sum() - 1) < 1e-7:
        raise fault_at(key, f"this distribution takes more than {_MOST_POINTS} values; give a continuous one")
    below, above = np.cumsum(masses[kept])[:-1], np.cumsum(masses[kept][::-1])[::-1][1:]
    edges = np.maximum.accumulate(np.where(below < above, ndtri(below), -ndtri(above)))
    scores = np.concatenate([[-_REACH - 1], np.repeat(edges, 2), [_REACH + 1]])
    return scores, np.repeat(values[kept], 2).astype(float)
