"""The few states that the engine keeps stand for all of them, however the machine is described."""

from collections import Counter
from itertools import combinations

import pytest

from sizing import loadings
from sizing.brakes.demand.states import State
from sizing.brakes.duties import holding, shaft, stopping
from sizing.brakes.engine import size
from sizing.brakes.explanation.worst_state import worst_state
from sizing.loadings import Loading, with_empty
from tests.engine import loaded_machines as machines
from tests.engine.loaded_machines import ADJUSTABLE_BRAKES, SPRING_BRAKES, Dice, judged, on_a_drum, without

VERDICTS = {"recommended", "needs_review", "no_match"}
ANY_SLOPE = (90, 90, -90, -90, 30, -30, 8, -8, 0)


def any_machine(seed):
    dice = Dice(f"states {seed}")
    duty, blank = dice.choice(["stopping", "stopping", "holding"]), dice.choice([0, 0, 0.5])
    inclines = dice.choice([ANY_SLOPE] * 3 + [(20, -20, 5, -5, 0), (0,)])
    loads = [machines.load(dice, inclines, blank=blank) for _ in range(dice.choice([1, 2, 3, 4, 4]))]
    machine = machines.machine_of(dice, duty, loads)
    if duty == "stopping":
        machine |= dice.sometimes(
            0.7, reversible=dice.random() < 0.5, stops_per_hour=dice.choice([0.5, 0.5, 20])
        )
    return machines.near_its_limit(dice, machine, dice.choice(SPRING_BRAKES + ADJUSTABLE_BRAKES))


def every_loading(drivetrain, tried=()):
    places = [p for p, load in enumerate(drivetrain.loads) if p in tried or load.empty_mass is not None]
    return [
        Loading(frozenset(empty), light.inertia, light.load_torque, light.resistance_torque)
        for count in range(len(places) + 1)
        for empty in combinations(places, count)
        for light in [with_empty(drivetrain, empty)]
    ]


def every_other_state(typed, drivetrain, motion_of, *, reversible, tried=(), carries):
    """Stands in for `other_states`, and drops nothing."""
    states = []
    for loading in every_loading(drivetrain, tried):
        motion, empty = motion_of(loading), loading.empty
        blanks = tuple(f"loads.{place}.empty_mass" for place in sorted(empty) if place in tried)
        if empty:
            states.append(State(f"with {sorted(empty)} empty", motion, bool(blanks), blanks, empty))
        if reversible is not False:
            blanks = ("reversible",) * (reversible is None) + blanks
            back = motion._replace(load_torque=-motion.load_torque)
            states.append(State(f"back with {sorted(empty)} empty", back, bool(blanks), blanks, empty, True))
    return states


def judged_in_every_state(shipped, machine):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stopping, "other_states", every_other_state)
        patch.setattr(holding, "other_states", every_other_state)
        patch.setattr(shaft, "extreme_loadings", every_loading)
        return judged(shipped, machine)


def rules_own(found):
    """The checks without the verdicts on each event, which repeat a rule for whichever states are listed."""
    return without(found.statuses, "power_cut", "reverse", "emergency_stop")


def test_the_states_that_are_kept_give_the_verdict_of_all_of_them(shipped, monkeypatch):
    verdicts, objections, fewer = Counter(), set(), 0
    for seed in range(400):
        monkeypatch.setattr(loadings, "_FEW", 6 * (seed % 2))  # Half are worked as if they had many loads.
        machine = any_machine(seed)
        if not (kept := judged(shipped, machine)):
            continue
        every = judged_in_every_state(shipped, machine)
        assert kept.verdict == every.verdict, seed
        assert rules_own(kept) == rules_own(every), seed
        assert worst_state(kept.job).torque == pytest.approx(worst_state(every.job).torque), seed
        assert kept.job.demand.holding_torque == pytest.approx(every.job.demand.holding_torque), seed
        verdicts[machine["duty"], kept.verdict] += 1
        objections |= {name for name, status in kept.statuses.items() if status != "pass"}
        fewer += len(kept.job.cases) < len(every.job.cases)
    assert min(verdicts[duty, verdict] for duty in ("stopping", "holding") for verdict in VERDICTS) >= 10
    assert objections >= {"dynamic_torque", "holding_torque", "overspeed", "travel", "shock", "stop_rate"}
    assert objections >= {"disc_temperature", "surface_temperature", "pad_power", "emergency_stop"}
    assert fewer > 200


ONLY_JUST_DRIVES = {
    "duty": "stopping",
    "speed": 14,
    "delay": 0.1,
    "required_torque": 600,
    "stops_per_hour": 0.5,
    "parts": [{"inertia": 40}],
    "loads": [
        on_a_drum(200, 90),
        on_a_drum(16_000, 0, resistance=0.012, empty_mass=100),
        on_a_drum(21_000, 0, resistance=0.01, empty_mass=100),
    ],
}
"""With only its third load empty, the shaft is driven by 7 N·m, and a weak brake lets it run for 1.76 m."""
STILL_RISING = {
    "duty": "holding",
    "speed": 3,
    "delay": 0.3,
    "max_speed": 12,
    "stop_distance": 5,
    "parts": [{"inertia": 32.3}],
    "loads": [
        on_a_drum(100, 0),
        on_a_drum(1530, 90, reduction=10, empty_mass=10),
        on_a_drum(3670, 90, reduction=20, empty_mass=10),
        on_a_drum(180, 90, reduction=5, empty_mass=10),
    ],
}
"""With its last two loads empty it is still rising when the brake bites, and strong springs give 1 g."""


@pytest.mark.parametrize(
    ("machine", "rule"), [(ONLY_JUST_DRIVES, "travel"), (STILL_RISING, "shock")], ids=["travel", "shock"]
)
def test_a_rule_that_applies_to_only_some_states_meets_the_worst_of_them(shipped, machine, rule):
    machine = machine | machines.on_oil(SPRING_BRAKES[0])
    kept, every = judged(shipped, machine), judged_in_every_state(shipped, machine)
    assert (kept.verdict, kept.statuses[rule]) == (every.verdict, every.statuses[rule])


def test_the_worst_torque_and_the_holding_torque_are_those_of_the_worst_loading(shipped, monkeypatch):
    monkeypatch.setattr(loadings, "_FEW", 0)  # The loadings are found as they are for many loads.
    met = Counter()
    for seed in range(250):
        machine = any_machine(seed)
        if not (found := judged(shipped, machine)) or found.verdict == "no_match":
            continue  # A package that fails would start a search for advice, which is slow.
        demand = size(found.job.application, shipped.catalog, shipped.policy, brief=True).demand
        worst = machines.worst_torque(machine)
        assert demand["worst_torque_Nm"] == pytest.approx(worst), seed
        assert demand["holding_torque_Nm"] == pytest.approx(2 * machines.held_torque(machine), abs=1e-6), seed
        if worst > 1.01 * demand["torque_Nm"]:
            met.update(set(machine) & set(machines.GOALS))
        met["held in another loading"] += demand["held_torque_Nm"] > 1.01 * abs(demand["load_torque_Nm"]) > 0
    assert all(met[key] >= 3 for key in (*machines.GOALS[:-1], "held in another loading")), met


def fifty_loads(blank):
    dice = Dice("fifty loads")
    loads = [without(machines.load(dice, ANY_SLOPE, blank=blank), "counterweight") for _ in range(50)]
    machine = {"duty": "stopping", "speed": 30, "delay": 0.2, "stop_time": 4, "emergency_stop_time": 2}
    return machine | {"parts": [{"inertia": 60}], "loads": loads} | machines.on_oil(SPRING_BRAKES[2])


@pytest.mark.parametrize("blank", [0, 0.5])
def test_fifty_loads_make_at_most_two_states_for_each_load(shipped, blank):
    cases = Counter(case.name for case in judged(shipped, fifty_loads(blank)).job.cases)
    assert all(25 <= cases[event] <= 100 for event in ("power_cut", "reverse", "emergency_stop"))


def sized_for_a_package(dice, loads):
    machine = machines.machine_of(dice, dice.choice(["stopping", "holding"]), loads)
    if machine["duty"] == "stopping":
        machine |= dice.sometimes(0.7, stops_per_hour=0.5)
    return machines.near_its_limit(dice, machine, dice.choice(SPRING_BRAKES * 2 + ADJUSTABLE_BRAKES))


def lowered_and_raised(dice):
    """A machine that runs both ways, and the same one with every direction turned round."""
    loads = [machines.load(dice, ANY_SLOPE, blank=0.3) for _ in range(dice.choice([1, 1, 2, 3]))]
    lowered = sized_for_a_package(dice, loads)
    if lowered["duty"] == "stopping" and not machines.hangs(lowered):
        lowered["reversible"] = True
    raised = lowered | {"loads": [row | {"incline": -row["incline"]} for row in lowered["loads"]]}
    if "load_torque" in lowered:
        raised["load_torque"] = -lowered["load_torque"]
    return lowered, raised


def counterweight_and_second_load(dice):
    car = machines.load(dice, (90, -90))
    lift = sized_for_a_package(dice, [car | {"counterweight": car["mass"] * dice.uniform(0.3, 1.1)}])
    (car,) = lift["loads"]
    weight = {"mass": car["counterweight"], "empty_mass": car["counterweight"], "incline": -car["incline"]}
    return lift, lift | {"loads": [without(row, "counterweight") for row in (car, car | weight)]}


def load_torque_and_required_torque(dice):
    machine = machines.machine_of(dice, "holding", [machines.load(dice, (0,))])
    machine["load_torque"] = dice.spread(30, 1000)
    if dice.random() < 0.5:
        machine = without(machine, "loads", "stop_distance")
    machine = machines.near_its_limit(dice, machine, dice.choice(SPRING_BRAKES * 2 + ADJUSTABLE_BRAKES))
    machine = without(machine, "fail_safe") | dice.sometimes(0.3, fail_safe=True)
    return machine, without(machine, "load_torque") | {"required_torque": machine["load_torque"]}


@pytest.mark.parametrize(
    "describe", [lowered_and_raised, counterweight_and_second_load, load_torque_and_required_torque]
)
def test_one_machine_described_in_two_ways_gets_one_verdict(shipped, describe):
    """A stop that no brake can make is refused where it is typed, and fails where it is another state."""
    verdicts = Counter()
    for seed in range(100):
        one, other = (judged(shipped, machine) for machine in describe(Dice(seed)))
        if not (one and other):
            assert all(found.verdict == "no_match" for found in (one, other) if found), seed
            continue
        assert one.verdict == other.verdict, seed
        assert rules_own(one) == rules_own(other), seed
        verdicts[one.verdict] += 1
    assert min(verdicts[verdict] for verdict in VERDICTS) >= 10
