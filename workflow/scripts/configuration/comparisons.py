"""The entries of `comparisons`: a user's curve, and what to do with it."""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from configuration.fluid import check_units, table_files, with_species
from configuration.spelling import as_flags, canonical_formula

# The keys of a comparison that only yevick-invert takes, and those that it shares.
INVERSION_KEYS = ("cutoff", "core", "tail")
SHARED_KEYS = (
    *("label", "quantity", "density", "closure", "fit_scale", "fit_blur", "refine", "seed"),
    *("resolution", "bins", "blocks", "sampling", "columns", "range", "decimal"),
    *("skip_lines", "skip_invalid"),
)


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
    options = (_for_inversion if inverts else _for_comparison)(
        file, {"label": path.name, **options}
    )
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


def _for_comparison(file: str, options: dict[str, Any]) -> dict[str, Any]:
    if misplaced := [key for key in INVERSION_KEYS if key in options]:
        raise ValueError(f"comparisons: {file!r}: {misplaced[0]} needs invert: true; add that")
    states = {"density", "packing_fraction"} & options.keys()
    options = {"fit": not states or "hold" in options, **options}
    if len(states) > 1 or not (states or options["fit"]):
        raise ValueError(f"comparisons: give {file!r} a density, a packing_fraction, or fit: true")
    options = with_species(options, f"comparisons: {file!r}: ")
    check_units(options, f"comparisons: {file!r}: ")

    def on_one_line(text: str) -> str:
        return (
            canonical_formula(text.removeprefix("formula:"))
            if text.startswith("formula:")
            else text
        )

    if "potential" in options:
        options["potential"] = on_one_line(options["potential"])
    for pair, text in options.get("pair_potential", {}).items():
        options["pair_potential"][pair] = on_one_line(text)
    return options


def _for_inversion(file: str, options: dict[str, Any]) -> dict[str, Any]:
    if misplaced := sorted(options.keys() - {*INVERSION_KEYS, *SHARED_KEYS}):
        raise ValueError(f"comparisons: {file!r}: an inversion takes no {misplaced[0]}; remove it")
    if "density" not in options:
        raise ValueError(f"comparisons: give {file!r} a density, which an inversion needs")
    return options
