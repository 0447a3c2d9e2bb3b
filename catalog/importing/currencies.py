"""Finds the currency that a heading, a cell or a number format names."""

import re

_DOLLARS = "USD CAD AUD NZD MXN SGD HKD TWD"
_CODES = (
    f"{_DOLLARS} EUR GBP CHF JPY CNY INR SEK NOK DKK PLN CZK HUF RON TRY BRL ZAR KRW RUB "
    "AED SAR ILS THB MYR IDR"
)
_MEANINGS = {code: code for code in _CODES.split()} | {
    **dict.fromkeys(("$", "DOLLAR"), _DOLLARS),
    **dict.fromkeys(("US$", "US $", "$US", "US DOLLAR"), "USD"),
    **dict.fromkeys(("C$", "CA$", "CAN$", "CDN$", "CDN", "CANADIAN DOLLAR"), "CAD"),
    **dict.fromkeys(("A$", "AU$", "AUSTRALIAN DOLLAR"), "AUD"),
    **dict.fromkeys(("€", "EURO"), "EUR"),
    **dict.fromkeys(("£", "STERLING"), "GBP"),
    **dict.fromkeys(("¥", "￥"), "JPY CNY"),
    **dict.fromkeys(("RMB", "YUAN", "元"), "CNY"),
    **dict.fromkeys(("YEN", "円"), "JPY"),
    **dict.fromkeys(("₹", "RS", "RUPEE"), "INR"),
    **{"NZ$": "NZD", "S$": "SGD", "HK$": "HKD", "MX$": "MXN", "R$": "BRL", "KR": "SEK NOK DKK"},
    **{"ZŁ": "PLN", "KČ": "CZK", "₩": "KRW", "₽": "RUB", "₺": "TRY", "₪": "ILS", "SFR": "CHF"},
}
_LETTER = r"[^\W\d_]"


def _pattern(mark: str) -> str:
    """A mark in letters must be a word of its own, and may be a plural."""
    before = f"(?<!{_LETTER})" if mark[0].isascii() and mark[0].isalpha() else ""
    after = rf"s?(?!{_LETTER})" if len(mark) > 1 and mark[-1].isalpha() else ""
    return before + re.escape(mark) + after


_MARK = re.compile("|".join(map(_pattern, sorted(_MEANINGS, key=len, reverse=True))), re.IGNORECASE)
_DOLLARS_BY_LOCALE = {"1009": "C$", "C0C": "C$", "C09": "A$", "1409": "NZ$", "80A": "MX$"}


def _codes(mark: str) -> set[str]:
    mark = mark.upper()
    return set((_MEANINGS.get(mark) or _MEANINGS.get(mark.removesuffix("S"), mark)).split())


def marks(text: str) -> list[str]:
    """
    >>> marks("List price (US$)"), marks("Preis_EUR"), marks("Europe")
    (['US$'], ['EUR'], [])
    """
    return _MARK.findall(text)


def marks_in_prose(text: str) -> list[str]:
    """Only the marks that a title cannot hold by chance, as “Euro Brakes” or “try our new CAD files” do."""
    return [
        mark
        for mark in marks(text)
        if not mark.isalpha()
        or (len(mark) == 3 and mark.isupper() and mark not in ("CAD", "TRY", "RON"))
        or re.search(rf"\b(?:in|en|currency:?|prices?) \(?{mark}", text, re.IGNORECASE)
    ]


def of_format(number_format: str) -> str:
    """The words and signs that a workbook's number format shows. “[$-409]” only names a locale."""

    def sign(tag: re.Match[str]) -> str:
        return f" {_DOLLARS_BY_LOCALE.get(tag[2].upper(), '$') if tag[1] == '$' else tag[1]} "

    # “_€” leaves a space as wide as the sign, and does not show it.
    shown = re.sub(r"[_*].|\\", "", number_format)
    return re.sub(r"\[\$([^-\]]*)-?([^\]]*)\]", sign, shown)


def without(text: str, currency: str) -> str:
    """The text with every mark of a currency taken out, the site's own among them."""
    return _MARK.sub(" ", text).replace(currency or " ", " ").strip()


def objection(found: list[str], currency: str) -> str:
    """Why prices with these marks cannot be taken by a site that sells in `currency`; empty if they can."""
    for mark in found:
        if not _codes(mark) & _codes(currency):
            named = " or ".join(sorted(_codes(mark))) if len(_codes(mark)) < 4 else "dollars"
            shown = named if named == mark.upper() else f"{named} ({mark})"
            return f"This is in {shown}. Prices on this site are in {currency}, and are never converted."
    return ""
