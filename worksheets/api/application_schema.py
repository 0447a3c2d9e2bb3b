"""The JSON Schema of an application, made from the fields that validate it."""

from sizing.fields import MAX_ROWS, MAX_TEXT, NEAREST_TO_ZERO, Field, Type
from sizing.prose import q, render
from sizing.results import Json
from sizing.units import KINDS, System
from worksheets.answers import fields_of
from worksheets.procedures import BY_DUTY

EXAMPLE = {
    "duty": "stopping",
    "speed": "1200 rpm",
    "stop_time": "2 s",
    "stops_per_hour": 30,
    "parts": [{"inertia": "12 lb-ft2"}],
    "actuation": "pneumatic",
    "air_pressure": "80 psi",
}

_TEXT = {"type": "string", "maxLength": MAX_TEXT}


def schemas() -> dict[str, Json]:
    """`Application`, and one schema for each duty."""
    names = {duty: f"{duty.title().replace('_', '')}Application" for duty in BY_DUTY}
    places = {duty: f"#/components/schemas/{name}" for duty, name in names.items()}
    any_duty = {
        "oneOf": [{"$ref": place} for place in places.values()],
        "discriminator": {"propertyName": "duty", "mapping": places},
    }
    return {"Application": any_duty} | {name: _application(duty) for duty, name in names.items()}


def takes(spec: Field) -> str:
    """What may be given for this key, in words."""
    span = render(f"from {q(spec.low, spec.kind)} to {q(spec.high, spec.kind)}", System.METRIC)
    if spec.low <= 0 and spec.type in (Type.QUANTITY, Type.NUMBER):
        span += render(f" (0 itself, or no nearer to it than {q(NEAREST_TO_ZERO, spec.kind)})", System.METRIC)
    return {
        Type.QUANTITY: f"{KINDS[spec.kind].noun.capitalize()} with its unit, {span}",
        Type.NUMBER: f"A number {span}",
        Type.COUNT: f"A whole number {span}",
        Type.CHOICE: f"One of: {', '.join(spec.choices)}",
        Type.FLAG: "true or false",
        Type.TEXT: f"Text of up to {MAX_TEXT} characters",
        Type.NAMES: "A list of names",
        Type.RECORD: "An object",
        Type.ROWS: f"A list of up to {MAX_ROWS} objects",
    }[spec.type]


def symbols(kind: str) -> str:
    return ", ".join(unit.symbol for unit in KINDS[kind].units)


def _application(duty: str) -> Json:
    schema = _object(fields_of(duty))
    schema["properties"]["duty"] = {"title": "Duty", "type": "string", "enum": [duty]}
    return schema | {"required": ["duty"]}


def _object(fields: tuple[Field, ...]) -> Json:
    properties = {spec.key: {"title": spec.label, **_or_null(_value(spec))} for spec in fields}
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _or_null(schema: Json) -> Json:
    """A key that is null counts as not given."""
    choices = {"enum": [*schema["enum"], None]} if "enum" in schema else {}
    return schema | {"type": [schema["type"], "null"]} | choices


def _value(spec: Field) -> Json:
    match spec.type:
        case Type.QUANTITY:
            return {"type": "string", "description": f"{takes(spec)}. Units: {symbols(spec.kind)}."}
        case Type.NUMBER:
            return {"type": "number", "minimum": spec.low, "maximum": spec.high}
        case Type.COUNT:
            return {"type": "integer", "minimum": int(spec.low), "maximum": int(spec.high)}
        case Type.CHOICE:
            return {"type": "string", "enum": list(spec.choices)}
        case Type.FLAG:
            return {"type": "boolean"}
        case Type.TEXT:
            return _TEXT
        case Type.NAMES:
            return {"type": "array", "items": _TEXT, "maxItems": MAX_ROWS}
        case Type.RECORD:
            return _object(spec.fields)
        case Type.ROWS:
            return {"type": "array", "items": _object(spec.fields), "maxItems": MAX_ROWS}
