"""Numbers as people write them, read exactly."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from .cells import Stored, ascii_digits

_SIGNS = str.maketrans("−–－．，٪％،٬’\u202f\u2009", "---.,%%,''  ")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+")
_NUMBER = re.compile(
    r"(?P<percent>%)? ?(?P<sign>[-+]?)(?P<digits>[.,٫]?\d(?:[\d.,٫']|[ /](?=\d)){0,60})"
    r"(?:(?:[eE]| ?[x×*·] ?10\^)(?P<power>[-+]?\d{1,3}))? ?(?P<rest>[^\d^.,].*)?"
)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*")
_MARK_NAMES = {".": "point", ",": "comma"}


class Number(NamedTuple):
    """A value, the size of its last digit, and any text after it, such as % or a unit."""

    value: Fraction
    step: Fraction
    suffix: str


def plain(text: str) -> str:
    """`text` with ordinary digits and signs, and superscripts after a ^."""
    if text.isascii():
        return text
    text = _SUPERSCRIPT.sub(lambda raised: "^" + raised[0].translate(_RAISED), text)
    return ascii_digits(text).translate(_SIGNS)


def decimal_mark(texts: Iterable[str], usual: str | None) -> str | None:
    """The mark that the unambiguous numbers among `texts` use: `usual` if none, None if both."""
    marks = set()
    for text in texts:
        match = None if isinstance(text, Stored) else _NUMBER.fullmatch(plain(text))
        if not match or (_EITHER_WAY.fullmatch(match["digits"]) and not match["power"]):
            continue
        found = re.findall("[.,]", match["digits"])
        if found:
            repeated = found.count(found[-1]) > 1
            marks.add({".": ",", ",": "."}[found[-1]] if repeated else found[-1])
    return None if len(marks) > 1 else next(iter(marks), usual)


def read_number(
    text: str, mark: str | None, below_thousand: bool = False, persian: bool = False
) -> Number:
    """The number in `text`. 1,234 and 1.234 need the file's decimal `mark`, or `below_thousand`."""
    match = _NUMBER.fullmatch(plain(text))
    if not match:
        raise ValueError("it is not a number")
    digits, suffix = match["digits"], (match["percent"] or "") + (match["rest"] or "")
    if "/" in digits:
        # Persian writes a slash for the decimal point, but 1/1000 is a fraction to everyone else.
        persian = persian or bool(re.search("[۰-۹٠-٩]", text))
        if not persian or not (digits.startswith("0/") or (suffix == "%" and digits[:2] != "1/")):
            raise ValueError("a slash may be a fraction or a decimal point; write it with a point")
        digits = digits.replace("/", "٫")
    if not _EITHER_WAY.fullmatch(digits) or isinstance(text, Stored):
        mark = _own_mark(digits)
    elif below_thousand or match["power"]:
        mark = digits[-4]
    elif mark is None:
        whole, part = digits[:-4], digits[-3:]
        raise ValueError(
            f"the {_MARK_NAMES[digits[-4]]} may mark thousands or decimals; "
            f"write {whole}{part} or {digits}0"
        )
    whole, _, part = digits.partition(mark)
    if _GROUPED.fullmatch(whole):
        whole = re.sub(r"\D", "", whole)
    if not (whole + part).isdecimal():
        raise ValueError("it is not a number")
    step = Fraction(10) ** (int(match["power"] or 0) - len(part))
    value = int(match["sign"] + whole + part) * step
    if value and not 1e-300 < abs(value) < 1e300:
        raise ValueError("it is too large or too small to compute with")
    return Number(value, step, suffix)


def _own_mark(digits: str) -> str:
    marks = re.findall("[.,٫]", digits)
    return marks[-1] if marks and marks.count(marks[-1]) == 1 else "٫"
