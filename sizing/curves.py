"""Tables of one figure against another."""

from bisect import bisect_left

Curve = tuple[tuple[float, float], ...]
"""(x, y) points in rising order of x."""


def interpolate(curve: Curve, x: float) -> float:
    """The straight line between the two nearest points; past either end, that end's value.

    >>> interpolate(((0, 10), (4, 30)), 1)
    15.0
    """
    after = bisect_left(curve, (x,))
    if after == 0:
        return curve[0][1]
    if after == len(curve):
        return curve[-1][1]
    (x0, y0), (x1, y1) = curve[after - 1], curve[after]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
