"""Ties each computed equation of the articles to its code and its check, or fails.

An article has \\label{eq:NAME}\\heldby{CHECK} on the equation, and one comment in the source has
the label in square brackets. Equations that only serve a derivation are labelled step:NAME.
The equations are numbered through both articles, so that each can cite those of the other.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path

from common import tex as latex
from common.checks import read_checks
from common.cli import run
from common.tables import write_rows

LONGEST_EXCERPT = 25  # lines


@dataclass(frozen=True)
class Tag:
    label: str
    file: Path
    line: int


def text_of(path: Path) -> str:
    """A TeX file without its comments, and with the article's other files in their places."""
    text = re.sub(r"(?<!\\)%.*", "", path.read_text(encoding="utf-8"))
    return re.sub(r"\\input\{(paper/.*?)\}", lambda m: text_of(Path(f"{m[1]}.tex")), text)


def tags_in(sources: list[Path]) -> Iterator[Tag]:
    for file in sources:
        for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1):
            yield from (Tag(label, file, number) for label in re.findall(r"\[(eq:[\w-]+)\]", line))


def test_names(tests: list[Path]) -> set[str]:
    text = "".join(path.read_text(encoding="utf-8") for path in tests)
    return {*re.findall(r'^TEST_CASE\(\s*"(.*)"', text, re.M), *re.findall(r"def (test_\w+)", text)}


def last_line(tag: Tag) -> int:
    """Of the function below the tag."""
    lines = tag.file.read_text(encoding="utf-8").splitlines()[tag.line - 1 :][:LONGEST_EXCERPT]
    brace = lines[0][: -len(lines[0].lstrip())] + "}"
    if brace not in lines:
        sys.exit(
            f"{tag.file}:{tag.line}: {tag.label} is printed; keep it to {LONGEST_EXCERPT} lines"
        )
    return tag.line + lines.index(brace)


def faults(held: dict[str, str], tags: list[Tag]) -> Iterator[str]:
    places = Counter(tag.label for tag in tags)
    for label in held:
        if not places[label]:
            yield f"{label} has no code: put [{label}] in a comment where it is computed"
    for tag in tags:
        if tag.label not in held:
            yield f"{tag.file}:{tag.line}: {tag.label} has no equation in an article"
        elif places[tag.label] > 1:
            yield f"{tag.file}:{tag.line}: {tag.label} is in several places; keep one"


def equations_in(article: Path) -> dict[str, str]:
    """The label of each numbered equation in turn, with the check that holds it, if any."""
    found = re.findall(
        r"\\label\{((?:eq|step):[\w-]+)\}(?:\s*\\heldby\{([^}]*)\})?", text_of(article)
    )
    return {label: " ".join(check.split()) for label, check in found}


def main(
    articles: list[Path],
    checked: list[Path],
    sources: list[Path],
    tests: list[Path],
    checks: list[Path],
    table: list[Path],
    tex: Path,
) -> None:
    """`checks` must hold the equations of the articles in `checked`. `table` may be empty."""
    numbered = {label: check for a in articles for label, check in equations_in(a).items()}
    numbers = {label: number for number, label in enumerate(numbered, 1)}
    held = {label: check for label, check in numbered.items() if label.startswith("eq:")}
    tags = list(tags_in(sources))
    known = {check.check for check in read_checks(*checks)} | test_names(tests)
    unheld = [
        f"{label} is held by {held[label]!r}, which is neither a check nor a test"
        for article in checked
        for label in equations_in(article)
        if label in held and held[label] not in known
    ]
    if found := [*faults(held, tags), *unheld]:
        sys.exit("\n".join(found))

    tags.sort(key=lambda tag: numbers[tag.label])
    rows = [{**asdict(t), "number": numbers[t.label], "check": held[t.label]} for t in tags]
    for path in table:
        write_rows(path, ("label", "number", "file", "line", "check"), rows)
    printed = re.findall(r"\\begin\{withlisting\}\{(.*?)\}", "".join(map(text_of, articles)))
    commands = [latex.call("equationnumber", label, number) for label, number in numbers.items()]
    commands.append(
        latex.call("newcommand", "\\PaperEquationCount", len(equations_in(articles[0])))
    )
    for tag in tags:
        commands.append(
            latex.call("equationsource", numbers[tag.label], tag.file.parent.name, tag.file.name)
        )
        if tag.label in printed:
            commands.append(
                latex.call("excerptsource", tag.label, tag.file, tag.line, last_line(tag))
            )
    tex.write_text("".join(commands), encoding="utf-8")


if __name__ == "__main__":
    run(main)
