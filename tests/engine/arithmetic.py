"""Works out a printed line of the working as a reader with a calculator would.

Printed figures are rounded, so each stands for a range, and the arithmetic is done on ranges. Units are
read by Pint and not by the engine, and they must cancel properly. Text that is not arithmetic is an error.
"""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

import pint

_TOKEN = re.compile(
    r"""\s*(?:
        (?P<number>(?:\d+-)?\d+/\d+(?=\ in\b)|\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?)
            (?:\ (?P<unit>an\ hour|[A-Za-z°%µ][\w°%·/]*(?:(?<=/)\([\w°·]+\))?))?
        |(?P<word>[a-z]+|π)
        |(?P<sign>[-−+×·/()\[\]|,²³^√∛])
    )""",
    re.VERBOSE,
)
# A degree is read as a difference, which is right in any sum that has one true temperature in it.
_PINT_NAMES = {
    "an hour": "1/hour",
    "stops": "dimensionless",
    "runs": "dimensionless",
    "lb·in": "lbf·in",
    "lb·ft": "lbf·ft",
    "kgf·m²": "kg·m²",  # GD² is written with a weight, and used as if that were a mass
    "°F": "delta_degF",
    "°C": "delta_degC",
    "Btu": "Btu_it",
    "rev": "turn",
}
_CLOSING = {"(": ")", "[": "]"}
_PLAIN = (0, 0, 0, 0)


class NotArithmeticError(ValueError):
    """The text cannot be worked out, or its units do not agree."""


@dataclass(frozen=True)
class Range:
    """The least and the most that a figure may be, in SI, and its powers of kg, m, s and K."""

    low: float
    high: float
    dimension: tuple = _PLAIN

    def __add__(self, other):
        return Range(self.low + other.low, self.high + other.high, _shared_dimension(self, other))

    def __neg__(self):
        return Range(-self.high, -self.low, self.dimension)

    def __abs__(self):
        return Range(max(self.low, -self.high, 0.0), max(self.high, -self.low), self.dimension)

    def __mul__(self, other):
        corners = [a * b if a and b else 0.0 for a in (self.low, self.high) for b in (other.low, other.high)]
        dimension = tuple(a + b for a, b in zip(self.dimension, other.dimension, strict=True))
        return Range(min(corners), max(corners), dimension)

    def __pow__(self, power):
        dimension = tuple(round(own * power, 6) for own in self.dimension)
        if power < 0:
            if self.high <= 0 <= self.low:
                raise NotArithmeticError("It divides by zero.")
            if self.low <= 0 <= self.high:
                return Range(-math.inf, math.inf, dimension)
        elif power % 2 != 1:
            if power % 2 and self.high < 0:
                raise NotArithmeticError("It takes the root of a negative number.")
            return Range(abs(self).low ** power, abs(self).high ** power, dimension)
        return Range(*sorted((self.low**power, self.high**power)), dimension)

    def meets(self, other):
        """Whether the two can be the same figure."""
        _shared_dimension(self, other)
        return self.low <= other.high and other.low <= self.high

    @property
    def sharp(self):
        """Whether rounding leaves it known to a few percent, so that agreeing with it means something."""
        return self.high - self.low <= 0.1 * abs(self).low or self.low == self.high


def _shared_dimension(*ranges):
    """A plain zero goes with any unit."""
    found = {one.dimension for one in ranges if one != Range(0, 0)}
    if len(found) > 1:
        raise NotArithmeticError(f"Its units differ: {found}, as powers of kg, m, s and K.")
    return found.pop() if found else _PLAIN


def _over(function):
    """A function of a plain number that only rises or only falls, or nearly so, within a range."""

    def apply(argument):
        _shared_dimension(argument, Range(1, 1))
        values = [function(x) for x in (argument.low, (argument.low + argument.high) / 2, argument.high)]
        return Range(min(values) - 1e-12, max(values) + 1e-12)

    return apply


def _among(choose):
    return lambda *ranges: Range(
        choose(one.low for one in ranges), choose(one.high for one in ranges), _shared_dimension(*ranges)
    )


_FUNCTIONS = {
    "max": _among(max),
    "min": _among(min),
    "sin": _over(math.sin),
    "cos": _over(math.cos),
    "exp": _over(math.exp),
    "√": lambda argument: argument**0.5,
    "∛": lambda argument: argument ** (1 / 3),
}
_CONSTANTS = {"π": Range(math.pi, math.pi), "g": Range(9.80665, 9.80665, (0, 1, -2, 0))}


@cache
def _unit(symbol):
    name = re.sub(
        "|".join(f"{re.escape(printed)}(?!\\w)" for printed in _PINT_NAMES),
        lambda found: _PINT_NAMES[found[0]],
        symbol,
    )
    try:
        one = pint.get_application_registry().Quantity(1, name).to_base_units()
    except pint.PintError as error:
        raise NotArithmeticError(f"{symbol!r} is not a unit.") from error
    powers = tuple(one.dimensionality[f"[{base}]"] for base in ("mass", "length", "time", "temperature"))
    return Range(one.magnitude, one.magnitude, powers)


def _printed(number, unit, rounded_up):
    """Three digits are printed, but a life has two, and a temperature is in whole degrees."""
    value = float(sum(map(Fraction, re.split(r"(?<!e)-", number.replace(",", "")))))
    digits = 2 if unit in ("stops", "hours") else 3
    step = 10 ** (math.floor(math.log10(value)) + 1 - digits) if value else 0.0
    if unit in ("°F", "°C") and "." not in number:
        step = max(step, 1.0)
    figure = Range(value - (1.0001 if rounded_up else 0.5001) * step, value + 0.5001 * step)
    return figure * _unit(unit) if unit else figure


class _Calculator:
    """Reads sums of products of powers, from left to right."""

    def __init__(self, text, rounded_up):
        self.tokens, at = [], 0
        while at < len(text):
            if not (token := _TOKEN.match(text, at)):
                raise NotArithmeticError(f"{text[at:]!r} cannot be read.")
            figure = token["number"] and _printed(token["number"], token["unit"], rounded_up)
            self.tokens.append(figure or token["word"] or token["sign"].replace("-", "−"))
            at = token.end()

    def take(self, *wanted):
        return self.tokens.pop(0) if self.tokens and self.tokens[0] in wanted else None

    def close(self, value, sign):
        if not self.take(sign):
            raise NotArithmeticError(f"{sign!r} is missing before {self.tokens[:1]}.")
        return value

    def sum(self):
        value = self.product()
        while sign := self.take("+", "−"):
            value += self.product() if sign == "+" else -self.product()
        return value

    def product(self):
        value = self.power()
        while sign := self.take("×", "·", "/"):
            value *= self.power() ** -1 if sign == "/" else self.power()
        return value

    def power(self):
        if self.take("−"):
            return -self.power()
        value = self.term()
        if self.take("π"):
            value *= _CONSTANTS["π"]
        if sign := self.take("²", "³"):
            return value ** (2 if sign == "²" else 3)
        if self.take("^"):
            exponent = self.power()
            ends = [value**end for end in (exponent.low, exponent.high)]
            dimension = (value ** round((exponent.low + exponent.high) / 2, 3)).dimension
            return Range(min(end.low for end in ends), max(end.high for end in ends), dimension)
        return value

    def term(self):
        token = self.tokens.pop(0) if self.tokens else "the end"
        if isinstance(token, Range):
            return token
        if token in _CONSTANTS:
            return _CONSTANTS[token]
        if token in _CLOSING:
            return self.close(self.sum(), _CLOSING[token])
        if token == "|":
            return abs(self.close(self.sum(), "|"))
        if token not in _FUNCTIONS:
            raise NotArithmeticError(f"A figure should stand where {token!r} does.")
        if not self.take("("):
            return _FUNCTIONS[token](self.power())
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        return self.close(_FUNCTIONS[token](*arguments), ")")


def worked_out(text, *, rounded_up=False):
    """The range of values that the text can stand for. A setting is `rounded_up`, and not to the nearest.

    >>> worked_out("2 kg × g × 500 mm").meets(worked_out("86.8 lb·in"))
    True
    """
    calculator = _Calculator(text, rounded_up)
    value = calculator.sum()
    if calculator.tokens:
        raise NotArithmeticError(f"{calculator.tokens} is left over.")
    return value
