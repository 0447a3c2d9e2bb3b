"""Keeps link tokens and personal data out of the log, tracebacks included."""

import logging
import re

_SECRETS = (
    (re.compile(r"(/[we]/|/reset/[\w-]+/)[\w-]+"), r"\1[token]"),
    # A worksheet's token on its own, as in a database error.
    (re.compile(r"(?<![\w-])(?=[\w-]{0,31}[A-Z])[\w-]{32}(?![\w-])"), "[token]"),
    (re.compile(r"(?<![\w.+-])[\w.+-]+(?:@|%40)[\w-]+(?:\.[\w-]+)+"), "[e-mail]"),
    (re.compile(r"(?<=\w|/)\?[\w%-]+=\S*"), "?[query]"),
    (re.compile(r"\bip=\S+"), "ip=[address]"),
    (re.compile(r"(?m)^DETAIL: .*$"), "DETAIL: [values]"),  # PostgreSQL quotes the row that it refused
)


class RedactingFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = super().format(record)
        for pattern, replacement in _SECRETS:
            line = pattern.sub(replacement, line)
        return line
