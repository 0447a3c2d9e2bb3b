"""A blank never buys a pass, and costs a question only where its unfavourable value would matter."""

from collections import Counter
from itertools import combinations

import pytest

from tests.engine import loaded_machines as machines
from tests.engine.loaded_machines import ADJUSTABLE_BRAKES, SPRING_BRAKES, Dice, judged, on_a_drum, without

TRIED = {"reversible": True, "stops_per_hour": 10}
"""The unfavourable values of docs/method.md. An empty weight is tried at nothing."""


def machine_with_blanks(seed):
    """Only a spring brake is ever recommended for a raised load, so the others get level ones."""
    dice = Dice(f"blanks {seed}")
    package = dice.choice(SPRING_BRAKES * 2 + ADJUSTABLE_BRAKES)
    inclines = (
        dice.choice([(90, -90), (90, -90, 10, -10, 0), (15, -15, 4, -4, 0)])
        if package in SPRING_BRAKES
        else (0,)
    )
    loads = [machines.load(dice, inclines, blank=0.7) for _ in range(dice.choice([1, 2, 2, 3]))]
    loads = [row if "empty_mass" in row else without(row, "counterweight") for row in loads]
    machine = machines.machine_of(dice, dice.choice(["stopping"] * 3 + ["holding"]), loads)
    if machine["duty"] == "stopping":
        machine |= dice.sometimes(0.3, reversible=dice.random() < 0.5)
        machine |= dice.sometimes(0.6 if package in SPRING_BRAKES else 0.2, stops_per_hour=0.5)
    return machines.near_its_limit(dice, machine, package)


def pulls(row):
    """The signs of a load's torque, full and empty."""
    weights = (row["mass"], row.get("empty_mass", 0.0))
    return [(weight - row.get("counterweight", 0.0)) * row["incline"] for weight in weights]


def helps(machine, row):
    """Whether a load opposes another, or has a resistance that is counted."""
    others = [pull for other in machine["loads"] if other is not row for pull in pulls(other)]
    opposes = any(pull * row["incline"] < 0 for pull in (*others, machine.get("load_torque", 0.0)))
    return opposes or (machine["duty"] == "stopping" and "resistance" in row)


def blanks_of(machine):
    keys = [key for key in TRIED if key not in machine and machine["duty"] == "stopping"]
    return keys + [
        f"loads.{place}.empty_mass"
        for place, row in enumerate(machine["loads"])
        if "empty_mass" not in row and helps(machine, row)
    ]


def filled(machine, blanks):
    """The machine with these blanks at their unfavourable values."""
    loads = [
        row | {"empty_mass": 0.0} if f"loads.{place}.empty_mass" in blanks else row
        for place, row in enumerate(machine["loads"])
    ]
    return machine | {key: value for key, value in TRIED.items() if key in blanks} | {"loads": loads}


def alone_and_together(blanks):
    return dict.fromkeys([*combinations(blanks, 1), tuple(blanks)])


def kind_of(blanks):
    return blanks[0].rpartition(".")[2] if len(blanks) == 1 else "together"


def with_blanks(shipped):
    """Each machine that has a blank, with its seed and with what the engine makes of it."""
    for seed in range(300):
        machine = machine_with_blanks(seed)
        if blanks_of(machine) and (found := judged(shipped, machine)):
            yield seed, machine, found


def test_a_package_that_fails_at_a_tried_value_is_not_recommended_and_asks_for_a_blank(shipped):
    hidden_failures = Counter()
    for seed, machine, blank in with_blanks(shipped):
        if blank.verdict == "no_match":
            continue
        for blanks in alone_and_together(blanks_of(machine)):
            tried = judged(shipped, filled(machine, blanks))
            if tried.verdict != "recommended":
                assert blank.verdict != "recommended", (seed, blanks)
            if tried.verdict == "no_match":
                assert blank.asks & set(blanks_of(machine)), (seed, blanks)
                hidden_failures[kind_of(blanks)] += 1
    assert min(hidden_failures[kind] for kind in (*TRIED, "empty_mass", "together")) >= 3


def test_a_package_that_is_recommended_at_the_tried_values_is_asked_nothing(shipped):
    """A machine that stops by itself as it is typed is asked what the brake is for, and is left out."""
    spared = Counter()
    for seed, machine, blank in with_blanks(shipped):
        blanks = blanks_of(machine)
        if machines.worst_torque(machine) == machines.held_torque(machine) == 0:
            continue
        if judged(shipped, filled(machine, blanks)).verdict == "recommended":
            assert blank.verdict == "recommended", seed
            spared.update(kind_of([path]) for path in blanks)
    assert min(spared[kind] for kind in (*TRIED, "empty_mass")) >= 10


WINDER = machines.on_oil(SPRING_BRAKES[0]) | {
    "duty": "holding",
    "speed": 40,
    "delay": 0.1,
    "stop_distance": 100,
    "parts": [{"inertia": 250}],
    "loads": [on_a_drum(700, 90, empty_mass=700), on_a_drum(300, -90)],
}
CONVEYOR = machines.on_oil(ADJUSTABLE_BRAKES[0]) | {
    "duty": "stopping",
    "speed": 10,
    "stop_time": 2,
    "stops_per_hour": 0.5,
    "max_torque": 700,
    "parts": [{"inertia": 100}],
    "loads": [on_a_drum(5000, 0, resistance=0.08)],
}


@pytest.mark.parametrize("machine", [WINDER, CONVEYOR], ids=["winder", "conveyor"])
def test_a_blank_that_hides_a_failure_is_asked_for_beside_a_doubt_for_an_engineer(shipped, machine):
    (path,) = (path for path in blanks_of(machine) if path not in TRIED)
    assert judged(shipped, filled(machine, [path])).verdict == "no_match"
    assert path in judged(shipped, machine).asks
