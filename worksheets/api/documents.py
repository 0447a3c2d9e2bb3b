"""Reads the JSON that the API and the `size` command are sent, within stated limits."""

import json
from collections import Counter
from typing import Any

from sizing.reading import printable

MAX_DEPTH = 16


class UnreadableDocumentError(ValueError):
    pass


def parse(content: bytes) -> Any:
    """UTF-8, or UTF-16 or UTF-32 as Windows' shells write them, with or without a byte-order mark."""
    if not content.strip():
        raise UnreadableDocumentError("This is empty. Send an application as JSON.")
    try:
        document = json.loads(content, object_pairs_hook=_object, parse_int=_integer)
    except UnicodeDecodeError:
        raise UnreadableDocumentError("This is not UTF-8 text. Save or send it as UTF-8.") from None
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise UnreadableDocumentError(f"This is not valid JSON. {error.msg}: {place}.") from None
    except RecursionError:
        raise _too_deep() from None
    _limit_depth(document)
    return document


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    keys = dict(pairs)
    if len(keys) < len(pairs):
        # JSON readers keep the last, and the one dropped might be the heavier load.
        [(repeated, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise UnreadableDocumentError(f"The key “{printable(repeated)}” is given twice in one object.")
    return keys


def _integer(digits: str) -> int | float:
    """Python refuses very long integers. As a float, one goes on to be refused by its own field."""
    return int(digits) if len(digits) < 20 else float(digits)


def _limit_depth(document: Any) -> None:
    level = [document]
    for _ in range(MAX_DEPTH):
        level = [
            inner
            for outer in level
            if isinstance(outer, dict | list)
            for inner in (outer.values() if isinstance(outer, dict) else outer)
        ]
    if any(isinstance(value, dict | list) for value in level):
        raise _too_deep()


def _too_deep() -> UnreadableDocumentError:
    return UnreadableDocumentError(f"This is nested too deeply: {MAX_DEPTH} levels at most.")
