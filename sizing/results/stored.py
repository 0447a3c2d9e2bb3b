"""Writes a result for a revision, and reads it back. Only this module knows the older formats.

Format 1 lacks the cases, the conditions, headroom, alternatives and who settles a check, and the records'
defaults stand for those. Formats 1 and 2 hold as words alone what is now a field, so this is the one place
that looks at a label or into a sentence. Their wording can never change again, so it is safe to do so here.
"""

import re
from collections.abc import Callable, Collection
from typing import Any, get_args

from sizing.prose import marked_quantity, typed, without_typed
from sizing.results import Json, Package, Result
from sizing.results.facts import IN_WORST_STATE
from sizing.results.record import adapter

FORMAT = 3
"""Raise it once in each release that changes the shape. A default, or else `load`, fills in what is new."""

_GENERAL = re.compile(
    r"(Brake: )?(The service factor is .*policy|The load must also be held|The air around|A plain disc sheds"
    r"|A weak brake gives|Gear losses|Lining life rests|The maker (names|publishes) no|The ventilated disc"
    r"|The rating table|The driving shaft holds|Loads are taken to act|Without capacity curves"
    r"|The efficiency (is read|of)|The search )"
)
_COSTS_COMPARED = re.compile(r"its (?:cost index|price) is [\d,.]+ against [\d,.]*\d(, raised because)?")
_NAMED_STEPS = {
    "J_i": re.compile(r"()(.*?)(, estimated|)", re.DOTALL),
    "r": re.compile(r"(Effective radius of )(.*)()", re.DOTALL),
    "T_i": re.compile(r"(Torque of )(.*)()", re.DOTALL),
    "T_r": re.compile(r"(Rolling resistance of )(.*)()", re.DOTALL),
}
"""By its symbol, each step whose label held the name of a part or a load: before it, the name, after it."""


def dump(result: Result) -> Json:
    return result.as_json()


def load(stored: Json) -> Result:
    """The result that was stored in any format."""
    return load_part(Result, stored)


def load_package(stored: Json) -> Package:
    """For a list that has the database fetch one package, and not the whole result."""
    return load_part(Package, stored)


def load_part(kind: Any, stored: Any) -> Any:
    """A record of a result, or a list of them, of this type."""
    if isinstance(stored, list):
        return [load_part(get_args(kind)[0], entry) for entry in stored]
    record = next(iter(get_args(kind)), kind)
    return adapter(record).validate_python(_UPDATES.get(record.__name__, dict)(stored))


def without_names(stored: Json, names: Collection[str], stand_in: Callable[[str], str]) -> Json:
    """The stored result, in its own format, with what `stand_in` gives for each name that was typed.

    `names` are those of the application's parts and loads, which the older formats did not mark.
    """
    if _is_older(stored):
        shares = [row | {"name": _marked(row["name"], names)} for row in stored["shares"]]
        stored = stored | {
            "shares": shares,
            "steps": [_with_name_marked(row, names) for row in stored["steps"]],
        }
    return _without_typed(stored, stand_in)


def _without_typed(document: Any, stand_in: Callable[[str], str]) -> Any:
    if isinstance(document, dict):
        return {key: _without_typed(item, stand_in) for key, item in document.items()}
    if isinstance(document, list):
        return [_without_typed(item, stand_in) for item in document]
    return without_typed(document, stand_in) if isinstance(document, str) else document


def _is_older(stored: Json) -> bool:
    return "remarks" not in stored


def _marked(words: str, names: Collection[str]) -> str:
    return typed(words) if words in names else words


def _with_name_marked(step: Json, names: Collection[str]) -> Json:
    if not (pattern := _NAMED_STEPS.get(step["symbol"])) or not (found := pattern.fullmatch(step["label"])):
        return step
    before, name, after = found.groups()
    if name + after in names:
        name, after = name + after, ""
    return step | {"label": before + _marked(name, names) + after}


def _result(stored: Json) -> Json:
    packages = {key: [_package(package) for package in stored[key]] for key in ("packages", "nearest")}
    if not _is_older(stored):
        return stored | packages
    said = [row["text"] for row in (stored.get("lead"), *stored["changes"]) if row]
    said += [package["title"] for package in stored["nearest"]]
    cites = any(step["source"].startswith("Catalog formula") for step in stored["steps"])
    return (stored | packages) | {
        "facts": [_fact(fact) for fact in stored["facts"]],
        "remarks": [line for line in stored["advice"] if not any(s.lower() in line.lower() for s in said)],
        "general_assumptions": [text for text in stored["assumptions"] if _GENERAL.match(text)],
        "why_not": [_why_not(row) for row in stored["why_not"]],
        "steps_note": "Catalog formulas are numbered as in Tolomatic's 2008 catalog." if cites else None,
        "alternatives": [_alternative(row) for row in stored.get("alternatives", ())],
        "charts": [_chart(chart) for chart in stored["charts"]],
    }


def _package(stored: Json) -> Json:
    facts, parts = map(_fact, stored["facts"]), map(_part, stored["parts"])
    return stored | {"figures": stored, "facts": list(facts), "parts": list(parts)}


def _fact(stored: Json) -> Json:
    if stored.get("key"):
        return stored
    label, (value, _) = stored["label"], marked_quantity(stored["text"]) or (None, None)
    key = re.sub(r"\W+", "_", label.partition(",")[0].lower())
    worst = label.endswith(IN_WORST_STATE)
    return stored | {"key": key, "value": value, "worst_state": worst}


def _part(stored: Json) -> Json:
    name, details, _ = stored["description"].partition(": ")
    return {"short_name": name if details else ""} | stored


def _alternative(stored: Json) -> Json:
    return stored | {"reasons": [_fact(reason) for reason in stored["reasons"]]}


def _why_not(stored: Json) -> Json:
    reason = _COSTS_COMPARED.sub(
        lambda found: "it is likely to cost more" + (", and" if found[1] else ""), stored["reason"]
    ).replace("ties on cost index", "ties on cost")
    return stored | {"reason": reason, "with_costs": "" if reason == stored["reason"] else stored["reason"]}


def _chart(stored: Json) -> Json:
    return stored | {
        "levels": [{"as_described": row["name"] == "Design torque"} | row for row in stored["levels"]],
        "regions": [{"hot": row["name"] == "Too hot"} | row for row in stored["regions"]],
    }


_UPDATES = {"Result": _result, "Package": _package, "Fact": _fact, "Part": _part, "Chart": _chart}
