"""Numbers, text and tables for the article, as LaTeX macros."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path

_GREEK = dict(
    zip(
        "αβγδεζηθικλμµνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu mu nu xi pi rho sigma "
        "tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split(),
        strict=True,
    )
)
_ACCENTS = dict(zip("\u0300\u0301\u0308\u0304\u0306\u030a\u030c\u0327", "`'\"=urvc", strict=True))


def write_macros(path: Path, **macros: object) -> None:
    lines = (f"\\newcommand{{\\{name}}}{{{value}}}\n" for name, value in macros.items())
    path.write_text("".join(lines), encoding="utf-8")


def call(command: str, *arguments: object) -> str:
    return f"\\{command}" + "".join(f"{{{argument}}}" for argument in arguments) + "\n"


def with_symbols(text: str) -> str:
    """A plain sentence of ours, with B20, g(r), 4/pi, -0.9 and 4e-12 set as mathematics."""
    for plain, typeset in (
        (r"\bB(\d+)", r"$B_{\1}$"),
        (r"g\(r\)", r"$g(r)$"),
        (r"/pi\b", r"/$\\pi$"),
        (r" -(?=\d)", r" $-$"),
        (r"\b(\d)e-0?(\d+)", r"$\1\\times10^{-\2}$"),
        ("%", r"\\%"),
    ):
        text = re.sub(plain, typeset, text)
    return text


def rows(cells: Iterable[Iterable[object]]) -> str:
    """The body of a tabular."""
    return "".join(" & ".join(map(str, row)) + " \\\\\n" for row in cells)


def number(value: float, digits: int = 2) -> str:
    """To `digits` significant digits, for text or mathematics. NaN is a dash."""
    if math.isnan(value):
        return "--"
    if value == 0 or 1e-3 <= abs(value) < 1e5:
        decimals = digits - 1 - math.floor(math.log10(abs(value))) if value else 0
        return f"\\ensuremath{{{round(value, decimals):.{max(decimals, 0)}f}}}"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"\\ensuremath{{{mantissa}\\times10^{{{int(exponent)}}}}}"


def fixed(value: float, decimals: int) -> str:
    return "--" if math.isnan(value) else f"\\ensuremath{{{value:.{decimals}f}}}"


def percent(ratio: float, digits: int = 2) -> str:
    return number(100 * ratio, digits) + "\\%"


def with_error(value: float, error: float) -> str:
    """As in 7.291(2), with the error rounded up."""
    if math.isnan(value) or not 0 < error < math.inf:
        return number(value, 6)
    if not 1e-3 <= abs(value) < 1e5 and value:
        power = math.floor(math.log10(abs(value)))
        mantissa = with_error(value / 10**power, error / 10**power)
        return f"\\ensuremath{{{mantissa}\\times10^{{{power}}}}}"
    decimals = min(max(0, -math.floor(math.log10(error))), 15)
    return f"\\ensuremath{{{value:.{decimals}f}({math.ceil(error * 10**decimals)})}}"


def verbatim(text: str) -> str:
    """Any text as itself, in the typewriter font, which alone has every ASCII character."""
    return "\\texttt{" + "".join(map(_character, unicodedata.normalize("NFC", text))) + "}"


def _character(character: str) -> str:
    slots: Mapping[str, int] = {"'": 13, "`": 18}  # the font's straight quotes
    if character.isspace():
        return "\\ "
    if character.isascii() and character.isalnum():
        return character
    if character.isascii() and character.isprintable():
        return f"{{\\char{slots.get(character, ord(character))}}}\\allowbreak{{}}"
    if character in _GREEK:
        return f"\\ensuremath{{\\{_GREEK[character]}}}"
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"[U+{ord(character):04X}]"
