"""How a package that was issued differs from the same package, sized today."""

from collections.abc import Iterator
from dataclasses import dataclass

from catalog import version
from catalog.models import base
from catalog.related_parts import replacement_of
from catalog.tables import all_tables
from released_names.records import also_takes_json
from sizing.prose import plainly_marked, render
from sizing.results import Check, Fact, Package, Part, Status, Verdict
from sizing.results.figures import BrakeFigures, ClutchFigures
from sizing.results.record import Record
from sizing.units import System

SETTING_TOLERANCE = 1.01

_GRAVITY = [Status.PASS, Status.UNCHECKED, Status.REVIEW, Status.FAIL]


@dataclass(frozen=True)
class PackageChange(Record):
    """One thing that differs, with its status and its message then and now. A figure has no status."""

    label: str
    then: str
    then_message: str
    now: str
    now_message: str
    grave: bool
    of_setting: bool = False


@also_takes_json
def changed_checks(then: Package, now: Package, *, new_method: bool) -> Iterator[PackageChange]:
    """A new method adds and drops checks by design, so there only more work for an engineer is grave."""
    before, after = _by_name(then), _by_name(now)
    for key, either in (before | after).items():
        old, new = before.get(key), after.get(key)
        was, has = (check.status if check else Status.PASS for check in (old, new))
        grave = _gravity(new) > _gravity(old) if new_method else has not in (was, Status.PASS)
        if grave or was != has:
            yield PackageChange(either.label, *_finding(old), *_finding(new), grave)


def _finding(check: Check | None) -> tuple[str, str]:
    return (str(check.status), check.text) if check else ("", "")


def _gravity(check: Check | None) -> int:
    """How much it gives an engineer to do. A question that the customer can settle counts as a pass."""
    return 0 if check is None or check.settled_by == "customer" else _GRAVITY.index(check.status)


def _by_name(package: Package) -> dict[tuple[str, int], Check]:
    """A package may have several checks of one name."""
    checks: dict[tuple[str, int], Check] = {}
    for check in package.checks:
        checks[check.name, sum(name == check.name for name, _ in checks)] = check
    return checks


@also_takes_json
def raised_setting(then: Package, now: Package) -> Iterator[PackageChange]:
    """The checks may all pass at the new setting, but the report tells the customer the old one."""
    if now.status == Verdict.NO_MATCH != then.status:
        return  # no setting will do
    pairs = zip(_settings(then), _settings(now), strict=False)
    if any(before and after and after > before * SETTING_TOLERANCE for before, after in pairs):
        short = f"The old setting is now too low. {now.summary}"
        yield _for_review("Setting", then.summary, short, of_setting=True)


def _settings(package: Package) -> tuple[float | None, ...]:
    brake = package.figures.brake if isinstance(package.figures, ClutchFigures) else package.figures
    if not isinstance(brake, BrakeFigures):
        return ()
    return (
        brake.set_pressure_Pa,
        brake.set_lever_force_N,
        brake.emergency_pressure_Pa,
        brake.emergency_lever_force_N,
    )


@also_takes_json
def retired_parts(then: Package) -> Iterator[PackageChange]:
    for part in then.parts:
        if (number := part.part_number) and number in _retired():
            successor = replacement_of(number)
            instead = f"{successor} replaces it." if successor else "The catalog names no replacement."
            yield _part_change(part, f"{number} is retired. {instead}")


@also_takes_json
def displaced_parts(then: Package, now: Package) -> Iterator[PackageChange]:
    """The parts that are still in the catalog, but that sizing would now swap for others."""
    before, after = ({part.part_number for part in it.parts if part.part_number} for it in (then, now))
    others = " and ".join(sorted(after - before))
    for part in then.parts:
        if (number := part.part_number) in before - after and number not in _retired():
            instead = f" Sizing again puts in {others}." if others else ""
            yield _part_change(part, f"{number} is not retired, but no longer suits this package.{instead}")


@version.cached
def _retired() -> set[str]:
    tables = (table for table in all_tables().values() if issubclass(table, base.Part))
    return {part.part_number for table in tables for part in table.objects.filter(retired=True)}


def _part_change(part: Part, cause: str) -> PackageChange:
    return _for_review(f"Part {part.part_number}", part.description, cause)


def _for_review(label: str, then: str, now: str, *, of_setting: bool = False) -> PackageChange:
    return PackageChange(label, Status.PASS.value, then, Status.REVIEW.value, now, True, of_setting)


@also_takes_json
def moved_figures(then: Package, now: Package, system: System) -> Iterator[PackageChange]:
    """Those that differ as the report prints them. Another way to name the same size is no difference."""
    before, after = _printed(then), _printed(now)
    for key, (label, _) in (before | after).items():
        old, new = (printed[key][1] if key in printed else "" for printed in (before, after))
        if render(plainly_marked(old), system) != render(plainly_marked(new), system):
            yield PackageChange(label, "", old, "", new, False)


def _printed(package: Package) -> dict[object, tuple[str, str]]:
    """The label and the text of all that the report says of it. A fact and a check may have one name."""
    printed: dict[object, tuple[str, str]] = {
        (Fact, fact.identity): (fact.label, fact.text) for fact in package.facts
    }
    for key, check in _by_name(package).items():
        printed[Check, key] = f"{check.label} check", check.text
    rest = {
        f"Price of {part.part_number or 'the made-to-order part'}": f"{part.price:,.2f}"
        for part in package.parts
        if part.price is not None
    }
    rest["Parts list"] = " ".join(f"{part.quantity} × {part.description}." for part in package.parts)
    rest |= {"Notes": " ".join(package.notes), "Conditions": " ".join(package.conditions)}
    return printed | {label: (label, text) for label, text in rest.items()}
