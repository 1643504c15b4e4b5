"""The entries of `comparisons`: a user's curve, and what to do with it."""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from configuration.fluid import table_files
from configuration.schema import keys_for
from configuration.spelling import as_flags, canonical, with_pairs_in_order


@dataclass(frozen=True)
class Comparison:
    file: str
    label: str
    inverts: bool
    flags: list[str]  # of yevick-invert if so, and else of yevick-compare
    checksum: str
    length_unit: str  # empty if none is given
    is_mixture: bool


def comparison_of(entry: dict[str, Any]) -> tuple[str, Comparison]:
    options = dict(entry)
    file = options.pop("file")
    path = Path(file).expanduser()
    if not path.is_file():
        raise ValueError(f"comparisons: there is no file {file!r}; give it from the project's root")
    inverts = options.pop("invert", False)
    if misplaced := sorted(options.keys() - keys_for("invert" if inverts else "compare")):
        advice = "is not for an inversion" if inverts else "needs invert: true"
        raise ValueError(f"comparisons: {file!r}: {misplaced[0]} {advice}")
    options = {"label": path.name, **(options if inverts else _for_comparison(options))}
    flags = [*as_flags(options), "--", str(path)]
    # No file name or label goes into a path as it is, where Snakemake and TeX would interpret it.
    words = "-".join(re.findall("[a-z0-9]+", options["label"].lower()))[:40] or "data"
    name = f"{words}-{hashlib.sha256(ascii(flags).encode()).hexdigest()[:6]}"
    checksum = hashlib.sha256()
    for source in [path, *map(Path, table_files(options))]:
        with source.open("rb") as stream:
            while block := stream.read(1 << 20):
                checksum.update(block)
    unit, is_mixture = options.get("length_unit", ""), len(options.get("diameter", [])) > 1
    return name, Comparison(
        file, options["label"], inverts, flags, checksum.hexdigest(), unit, is_mixture
    )


def _for_comparison(options: dict[str, Any]) -> dict[str, Any]:
    def on_one_line(text: str) -> str:
        return canonical(text) if text.startswith("formula:") else text

    has_state = {"density", "packing_fraction"} & options.keys()
    options = with_pairs_in_order(
        {"fit": not has_state or bool({"hold", "density_error"} & options.keys()), **options}
    )
    if "pair" in options:
        options["pair"] = sorted(map(str.strip, options["pair"]))
    if "potential" in options:
        options["potential"] = on_one_line(options["potential"])
    for pair, text in options.get("pair_potential", {}).items():
        options["pair_potential"][pair] = on_one_line(text)
    return options
