"""The headings that suppliers put over a part number, a price and a lead time."""

import re
import unicodedata
from functools import lru_cache

from catalog.importing import currencies, terms

_NUMBER = "(?:no|nr|num|number|nummer|code|id|ref|reference)"
_PART = re.compile(
    "(?:mfr|mfg|manufacturers?|makers?|suppliers?|vendor|our)?"
    f"(?:(?:part|item|article|artikel|product|model|sku){_NUMBER}?|pn|mpn|code|ref|reference"
    f"|(?:art|cat|catalog|catalogue|stock|order|ordering|material|bestell|teile|sach){_NUMBER})"
    "|codigo|codice|referencia|numerodeparte|codearticle|codicearticolo"
)
_PRICE_WORD = "price|pricing|cost|preis|prix|precio|prezzo|preco|prijs|msrp|rrp"
_QUALIFIER = (
    "list|listen|unit|net|netto|each|ea|per|piece|pc|new|current|your|sales?|sell|selling|retail|dealer|trade"
    "|distributor|base|standard|in|(?:ex|excl|excluding)(?:vat|tax)|stuck|einzel|unitaire|unitario|ht|20\\d\\d"
)
_PRICE = re.compile(f"(?:{_QUALIFIER})*(?:{_PRICE_WORD})s?(?:{_QUALIFIER})*|list|net")
_NOT_THE_PRICE = re.compile("old|previous|prior|last|total|ext|change|increase|group|code|class|date")
_PRICE_BASIS = re.compile("per|priceper|priceunit|pe|preiseinheit|uom|um|unit|priceuom")
_CURRENCY = re.compile("currency(?:code)?|curr?|ccy|wahrung|devise|moneda|valuta")
_LEAD = re.compile(
    "(?:std|standard|typical|est|estimated|mfg|factory)?"
    "(?:lead(?:times?)?|lt|delivery(?:time|leadtime)?|availability|ships?|shipping(?:time)?|lieferzeit"
    "|delai(?:delivraison)?|plazo(?:deentrega)?|levertijd|consegna)(?:in|en|aro)?"
    "(?:(?:working|work|business|calendar)?days?|d|weeks?|wks?|months?|(?:arbeits|werk)?tagen?|wochen|jours"
    "|semaines|dias|semanas|giorni|dagen|weken)?(?:aro)?"
)


def _squeezed(heading: str) -> str:
    """Small letters and digits only, with no accents."""
    plain = unicodedata.normalize("NFKD", heading[:100].replace("#", "no").replace("°", "o")).casefold()
    return re.sub(r"[\W_]", "", plain)


@lru_cache(maxsize=1024)
def _role(heading: str) -> str:
    squeezed, bare = _squeezed(heading), _squeezed(currencies.without(heading, ""))
    if _PART.fullmatch(squeezed):
        return "part_number"
    if _PRICE_BASIS.fullmatch(squeezed):
        return "basis"
    if _PRICE.fullmatch(bare) or (not bare and currencies.marks(heading)):
        return "price"
    if _LEAD.fullmatch(squeezed):
        return "lead_days"
    return "currency" if _CURRENCY.fullmatch(squeezed) else ""


def role(heading: str) -> str:
    """What stands under a heading: a catalog column, a price's `currency` or `basis`, or nothing known.

    >>> [role(text) for text in ("Item #", "2026 List Price (US$)", "Lieferzeit (Wochen)", "Old price")]
    ['part_number', 'price', 'lead_days', '']
    """
    return _role(heading[:100])


def may_be_the_price(heading: str) -> bool:
    """Whether a heading that is not a usual one could still be over the price, as “Price from July” is."""
    squeezed = _squeezed(heading)
    return (
        not role(heading) and bool(re.search(_PRICE_WORD, squeezed)) and not _NOT_THE_PRICE.search(squeezed)
    )


def is_for_many(text: str) -> bool:
    """Whether a heading gives prices by the hundred or the thousand."""
    return bool(re.search(r"(?:/|\bper|\bpro|\bje) ?(?:10+|1[.,]000|hundred|thousand|[cm])\b", text, re.I))


def lead_unit(heading: str) -> str:
    """The unit that a lead time's heading names. A bare “Lead time” is in days, as the catalog's own is."""
    return terms.lead_unit(heading) or ("days" if _squeezed(heading) in ("leadtime", "leaddays") else "")
