"""Interprets the name of a column, ignoring its case, its punctuation and its unit.

A "kind" is "gr" for the radial distribution function, or "sq" for the structure factor.
"""

import math
import re

from yevick._files.text import MAX_CELL_LENGTH

COORDINATE = {
    "gr": r"r|(pair)?(separation)?distance|dist|separation|radius|radii|r?(bin)?(cent(er|re)|mid)",
    "sq": r"q|k|wave(number|vector)",
}
INTENSITY = r"iq?|intensity"
VALUE = {
    "gr": r"g2?r?|gofr|rdf|paircorrelation(function)?|radialdistribution(function)?",
    "sq": rf"s(of)?[qk]?|structurefactor|{INTENSITY}",
}
ERROR = (
    r"(gr?|[si][qk]?|y|rdf|plusminus)?(err(or)?s?|sigma|std(d?ev|err(or)?)?|standarderror|dev|sd|sem?|"
    r"unc(ertainty)?)(gr?|[si][qk]?|y)?|(d|delta|δ|σ)(gr?|[si][qk]?|y)|σ|plusminus"
)
_WIDTH = (
    r"d|delta|δ|σ|sig(ma)?|std(d?ev)?|sd|dev|err(or)?|unc(ertainty)?|width|[fh]whm|res(ol(ution)?)?"
)
_RESOLUTION = (
    rf"({_WIDTH})+(of|in)?[qkx](overq)?({_WIDTH})?|[qkx]({_WIDTH})+|res(ol(ution)?)?|[fh]whm"
)
_FWHM_OVER_SIGMA = math.sqrt(8 * math.log(2))  # of a Gaussian
_POINT_OF_BIN = {
    "left": r"left|lo|low|lower|min|start|inner",
    "right": r"right|hi|high|upper|max|end|stop|outer",
    "centre": r"cent(er|re)|ctr|mid(dle|point)?",
    "edge": r"edge",
}
_AROUND_POINT = r"([rqk]|distance|radius|bins?|edges?)*"
_UNIT_SUFFIX = re.compile(r"[(/].*|[ _](nm|um|µm|mm|m|a|å|px|mean|avg)(\^?-1)?$")
_LENGTH_UNIT = re.compile(r"[(\[/_ ](?:1/)?(nm|[uµμ]m|mm|Å|A|px)(?:\^?\{?-1\}?)?[)\]]?$")
_SLIT = r"d[qx][lw]|.*slit.*"


def unit_of(name: str) -> str | None:
    """The unit of length in a name such as r (nm), x_px or Q(1/A)."""
    match = _LENGTH_UNIT.search(name[:MAX_CELL_LENGTH].strip())
    return match[1] if match else None


def is_slit(name: str) -> bool:
    """Whether it names the length or the width of a slit, as canSAS's dQl and dQw do."""
    return matches(_SLIT, name)


def matches(pattern: str, name: str) -> bool:
    """Whether the pattern matches the letters and digits of the name, without its unit."""
    name = re.sub(r"\+/?-|±", "plusminus", name[:MAX_CELL_LENGTH].lower())
    without_brackets = re.sub(r"\([^()]*\)|\[.*\]", "", name).strip("' ")
    without_unit = _UNIT_SUFFIX.sub("", without_brackets)
    return bool(re.fullmatch(pattern, re.sub(r"[\W_]", "", without_unit)))


def kind_of(patterns: dict[str, str], name: str) -> str | None:
    return next((kind for kind, pattern in patterns.items() if matches(pattern, name)), None)


def point_of_bin(name: str) -> str | None:
    """Which point of a bin the name states: "left", "right", "centre", or just "edge"."""
    if matches("pairseparationdistance", name):  # OVITO's name for the centres of its bins
        return "centre"
    # `matches` drops brackets as units, so those of "r (left edge)" are removed first.
    name = re.sub(
        r"[(\[]([^()\[\]]*(edge|cent[er]{2})s?)[)\]]", r"\1", name[:MAX_CELL_LENGTH], flags=re.I
    )
    patterns = {k: f"{_AROUND_POINT}({p})s?{_AROUND_POINT}" for k, p in _POINT_OF_BIN.items()}
    return kind_of(patterns, name)


def coordinate_kind(name: str) -> str | None:
    """The kind of curve that has this coordinate, named like r, k or q_min."""
    if point_of_bin(name) and (letter := re.match(r"(?i)([rqk])(?!ight)", name)):
        name = letter[1]
    return kind_of(COORDINATE, name)


def partial_kind(name: str) -> str | None:
    """The kind of one among several curves, named like g_AB, g12, S(q) run 2 or rdf.1."""
    stem = re.match(r"([A-Za-z]+?)([\W_\d]|[A-Z]{2}\b)", name[:MAX_CELL_LENGTH])
    return kind_of(VALUE, stem[1]) if stem and not mentions_error(name) else None


def is_resolution(name: str) -> bool:
    """Whether it names the width of q, as dQ, Qdev, sigma_Q and "Q resolution" do."""
    return matches(_RESOLUTION, name) or is_slit(name)


def with_qualifier(name: str, text: str) -> str:
    """Adds what `text` says of a resolution after its name, as in "dQ (%)" or "dQ is the FWHM"."""
    qualifier = r"\s*[(\[]%|[^\n|;]{0,30}?[fh]whm"
    return name + "".join(re.findall(rf"(?i)(?<!\w){re.escape(name)}({qualifier})", text))


def resolution_unit(name: str) -> tuple[float, bool]:
    """The factor that makes a resolution a standard deviation, and whether it is relative to q."""
    name = name.lower()
    factor = 0.01 if "%" in name else 1.0
    if (width := re.search(r"([fh])whm", name)) and not re.search(r"(not|sigma)[ -]\w*.whm", name):
        factor *= (1 if width[1] == "f" else 2) / _FWHM_OVER_SIGMA
    return factor, bool(re.search(r"%|(/|over)[ _]?[qk]\b", name))


def mentions_error(name: str) -> bool:
    return any(matches(ERROR, word) for word in [name, *re.split(r"[\W_]", name[:MAX_CELL_LENGTH])])
