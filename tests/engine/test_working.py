"""Every printed line of the working must come to its printed answer."""

import re
from contextlib import suppress

import pytest

from sizing.prose import render_all
from sizing.reading import InvalidApplicationError
from sizing.units import System
from tests.engine.arithmetic import NotArithmeticError, worked_out
from tests.engine.random_machines import DUTIES, machine
from worksheets.answers import answer

SEEDS = {"stopping": 40, "holding": 12, "gearbox": 4}
USUAL_SEEDS = 8

# The only lines that are not worked out. Their answer is read from the catalog, or a later line proves it.
LOOK_UPS = re.compile(
    r"from the (maker's|disc's cooling) table|spring force|capacity curve|\w+ table|solved from T below"
)
# The trade counts turns where the calculator counts radians, and calls a ratio to 1 hp a horsepower.
IN_TRADE_TERMS = {
    "2π·N/60": lambda numbers: numbers.replace(" rpm / 60", " / 60 s"),
    "web speed / π·d": lambda numbers: f"{numbers} × 1 rev",
    "H/(1 hp)": lambda numbers: f"{numbers} × 1 hp",
}


def sums_of(application):
    """The lines of the working that do arithmetic, in both systems of units."""
    with suppress(InvalidApplicationError):
        steps = answer(application).result.as_json()["steps"]
        for system in System:
            yield from (step for step in render_all(steps, system) if not LOOK_UPS.fullmatch(step["formula"]))


@pytest.mark.parametrize("duty", DUTIES)
def test_every_substitution_comes_to_the_printed_answer(duty):
    seeds, answered, sharp = range(SEEDS.get(duty, USUAL_SEEDS)), set(), []
    for seed in seeds:
        application = machine(duty, seed)
        for step in sums_of(application):
            numbers = IN_TRADE_TERMS.get(step["formula"], str)(step["numbers"])
            value = worked_out(numbers)
            assert value.meets(worked_out(step["answer"], rounded_up=True)), (step, application)
            answered.add(seed)
            sharp.append(value.sharp)
    assert len(answered) >= 0.8 * len(seeds)
    assert sum(sharp) >= 0.9 * len(sharp)


@pytest.mark.parametrize(
    ("numbers", "printed", "right"),
    [
        ("31.8 N·m × 126 rad/s × 2 s / 2", "3.99 kJ", True),
        ("31.8 N·m × 126 rad/s × 2 s", "3.99 kJ", False),
        ("31.8 N·m × 126 rad/s × 2 s / 2", "4.07 kJ", False),
        ("6-5/16 in / 2 − 0.875 in", "57.9 mm", True),
        ("100 kg × g × 1 m × sin (−30 deg)", "(−490 N·m)", True),
        ("100 kg × g × 1 m × sin (−30 deg)", "0 N·m", False),
        ("80 °F + max(40 °F, 12 °F)", "120 °F", True),
        ("3.79 Btu × 30 an hour", "114 Btu/h", True),
    ],
)
def test_the_calculator_tells_a_right_line_from_a_wrong_one(numbers, printed, right):
    assert worked_out(numbers).meets(worked_out(printed)) == right


@pytest.mark.parametrize(
    "numbers", ["", "at 10 in", "2 N·m and 3 N·m", "2 N·m + 3 kg", "(2 × 3", "2 3", "2 zz"]
)
def test_the_calculator_refuses_what_it_cannot_work_out(numbers):
    with pytest.raises(NotArithmeticError):
        worked_out(numbers)
