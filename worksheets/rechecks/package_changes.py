"""How a package that was issued differs from the same package, sized today.

Each difference is a row: a `label`, the status and message `then` and `now`, and whether it is `grave`.
"""

from collections.abc import Iterator

from catalog import version
from catalog.models.base import Part
from catalog.related_parts import replacement_of
from catalog.tables import all_tables
from sizing.prose import render_all
from sizing.results import Json, Status, Verdict
from sizing.units import System

SETTING = "Setting"
SETTING_TOLERANCE = 1.01

_SETTINGS = ("set_", "emergency_pressure", "emergency_lever_force")
_GRAVITY = [Status.PASS, Status.UNCHECKED, Status.REVIEW, Status.FAIL]


def row(label: str, then: str, then_message: str, now: str, now_message: str, *, grave: bool) -> Json:
    return {
        "label": label,
        "then": str(then),
        "then_message": then_message,
        "now": str(now),
        "now_message": now_message,
        "grave": grave,
    }


def changed_checks(then: Json, now: Json, *, new_method: bool) -> Iterator[Json]:
    """A new method adds and drops checks by design, so there only more work for an engineer is grave."""
    before, after = _by_name(then), _by_name(now)
    absent = {"status": "", "message": ""}
    for key in before | after:
        old, new = before.get(key, absent), after.get(key, absent)
        was, has = old["status"] or Status.PASS, new["status"] or Status.PASS
        grave = _gravity(new) > _gravity(old) if new_method else has not in (was, Status.PASS)
        if grave or was != has:
            label = (after.get(key) or old)["label"]
            yield row(label, old["status"], old["message"], new["status"], new["message"], grave=grave)


def _gravity(check: Json) -> int:
    """How much it gives an engineer to do. A question that the customer can settle counts as a pass."""
    return 0 if check.get("settled_by") == "customer" else _GRAVITY.index(check["status"] or Status.PASS)


def _by_name(package: Json) -> dict[tuple[str, int], Json]:
    """A package may have several checks of one name."""
    checks: dict[tuple[str, int], Json] = {}
    for check in package["checks"]:
        checks[check["name"], sum(name == check["name"] for name, _ in checks)] = check
    return checks


def raised_setting(then: Json, now: Json) -> Iterator[Json]:
    """The checks may all pass at the new setting, but the report tells the customer the old one."""
    if now["status"] == Verdict.NO_MATCH != then["status"]:
        return  # no setting will do
    before, after = _settings(then), _settings(now)
    if any(after[key] > before[key] * SETTING_TOLERANCE for key in before.keys() & after.keys()):
        short = f"The old setting is now too low. {now['summary']}"
        yield row(SETTING, Status.PASS, then["summary"], Status.REVIEW, short, grave=True)


def _settings(package: Json) -> dict[str, float]:
    figures = package.get("brake") or package
    return {key: value for key, value in figures.items() if key.startswith(_SETTINGS) and value}


def retired_parts(then: Json) -> Iterator[Json]:
    for part in then["parts"]:
        if (number := part["part_number"]) in _retired():
            successor = replacement_of(number)
            instead = f"{successor} replaces it." if successor else "The catalog names no replacement."
            yield _part_row(part, f"{number} is retired. {instead}")


def displaced_parts(then: Json, now: Json) -> Iterator[Json]:
    """The parts that are still in the catalog, but that sizing would now swap for others."""
    before, after = ({part["part_number"] for part in package["parts"]} - {None} for package in (then, now))
    others = " and ".join(sorted(after - before))
    for part in then["parts"]:
        if (number := part["part_number"]) in before - after and number not in _retired():
            instead = f" Sizing again puts in {others}." if others else ""
            yield _part_row(part, f"{number} is not retired, but no longer suits this package.{instead}")


@version.cached
def _retired() -> set[str]:
    tables = (table for table in all_tables().values() if issubclass(table, Part))
    return {part.part_number for table in tables for part in table.objects.filter(retired=True)}


def _part_row(part: Json, cause: str) -> Json:
    label = f"Part {part['part_number']}"
    return row(label, Status.PASS, part["description"], Status.REVIEW, cause, grave=True)


def moved_figures(then: Json, now: Json, system: System) -> Iterator[Json]:
    """Those that differ as the report prints them."""
    before, after = _printed(then), _printed(now)
    for label in before | after:
        old, new = before.get(label, ""), after.get(label, "")
        if render_all(old, system) != render_all(new, system):
            yield row(label, "", old, "", new, grave=False)


def _printed(package: Json) -> dict[str, str]:
    printed = {fact["label"]: fact["text"] for fact in package["facts"]}
    for check in package["checks"]:
        label = f"{check['label']} check"
        printed[label] = f"{printed.get(label, '')} {check['message']}".strip()
    for part in package["parts"]:
        if part["price"] is not None:
            printed[f"Price of {part['part_number'] or 'the made-to-order part'}"] = f"{part['price']:,.2f}"
    return printed | {
        "Parts list": " ".join(f"{part['quantity']} × {part['description']}." for part in package["parts"]),
        "Notes": " ".join(package["notes"]),
        "Conditions": " ".join(package.get("conditions", ())),
    }
