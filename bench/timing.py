import statistics
import time
from collections.abc import Callable
from typing import NamedTuple

WARM_UP = 3

quick = False
"""Set by --quick, which shows that the benchmark works, but gives rough figures."""


class Row(NamedTuple):
    measure: str
    figures: str
    result: str
    target: str
    met: bool


def scaled(amount: int) -> int:
    """A number of rounds or rows: a tenth of it in a quick run."""
    return max(1, amount // 10) if quick else amount


def medians(rounds: int, *actions: Callable[[], object], in_a_row: int = 1) -> list[float]:
    """Of each action, in milliseconds. They take turns, so that other load slows all alike.

    A quick action is slowed by a heavy one just before it. With several `in_a_row`, the median is not.
    """
    taken: list[list[float]] = [[] for _ in actions]
    for _ in range(WARM_UP + rounds):
        for times, action in zip(taken, actions, strict=True):
            for _ in range(in_a_row):
                start = time.perf_counter()
                action()
                times.append((time.perf_counter() - start) * 1000)
    return [statistics.median(times[WARM_UP * in_a_row :]) for times in taken]


def ratio(measure: str, taken: float, against: float, target: float) -> Row:
    figures = f"{taken:,.1f} ms against {against:,.1f} ms"
    two_digits = float(f"{taken / against:.2g}")
    return Row(measure, figures, f"{two_digits:g} ×", f"{target:g} ×", taken / against <= target)
