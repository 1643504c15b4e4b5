"""The main program of yevick-compare: reads a curve, compares or fits it, and writes results."""

import argparse
from dataclasses import replace

from yevick import _core
from yevick._catalogue import option
from yevick._fitting.options import FitOptions, compared, fitted
from yevick._measurement.progress import on_terminal
from yevick._positions.defaults import with_defaults
from yevick.compare import tool

DESCRIPTION = """\
Sets a measured g(r), S(q) or intensity beside the theory, or fits the theory to
it. r, 1/q and the diameter share one unit of length, which is yours. FILE is a
table: text of any common kind, .xvg, from LAMMPS, .xlsx, .npy or .npz. With
--positions it holds the positions of particles, as for yevick-measure."""
MAX_STATES = 1000


def main(words: list[str] | None = None) -> int:
    return tool.run("yevick-compare", lambda: _run(_parse(words)))


def _parse(words: list[str] | None) -> argparse.Namespace:
    usage = "FILE (--fit | --density LIST | --packing-fraction LIST)"
    parser = tool.Parser("compare", usage, DESCRIPTION, "rdf.xvg --fit --plot rdf.pdf")
    # A fit must know whether a diameter was given. JSON reports the other defaults.
    parser.set_defaults(diameter=None, polydispersity=0.0, distribution="schulz", scatterer="disc")
    parser.set_defaults(fit_potential="", hold="")
    flags = parser.parse_args(words)
    for name, value in vars(flags).items():
        if (
            value
            and not flags.fit
            and (name.startswith("fit_") or name in ("hold", "refine", "density_error"))
        ):
            raise ValueError(f"{option(name)} works only with --fit; add that")
    if flags.density is not None and flags.packing_fraction is not None:
        raise ValueError("give only one of --density and --packing-fraction")
    if (
        flags.density is None
        and flags.packing_fraction is None
        and not (flags.fit or flags.positions)
    ):
        raise ValueError("give --density or --packing-fraction, or --fit to find them")
    return flags


def _each_state(flags: argparse.Namespace, first: FitOptions) -> list[FitOptions]:
    name = "density" if flags.density is not None else "packing_fraction"
    if getattr(flags, name) is None:
        return [first]
    values = tool.numbers_in(name, getattr(flags, name))
    limit = 1 if flags.fit or flags.plot or flags.curve else MAX_STATES
    if len(values) > limit:
        raise ValueError(f"{len(values)} states are too many with these flags; give {limit}")
    return [replace(first, **{name: value}) for value in values]  # type: ignore[arg-type]


def _run(flags: argparse.Namespace) -> list[str]:
    options = tool.options_in(flags)
    first = FitOptions.of(options)  # a fault in the fluid shows before a long file is read
    tool.require_outputs(flags, [flags.curve], first.resolved.model.paths)
    data = tool.curve_in(flags, options, "yevick-compare")
    first = first.changed(with_defaults(options, data, is_inversion=False))
    states, model = _each_state(flags, first), first.resolved.model
    if flags.dry_run:
        for state in states:
            state.model(data, flags.fit)
        return []
    with on_terminal("yevick-compare") as progress:
        pairs = [fitted(data, s, progress) if flags.fit else compared(data, s) for s in states]
    data, results = pairs[-1][0], [result for _, result in pairs]
    notes = [f"{flags.file}: {note}" for note in data.notes]
    notes = list(dict.fromkeys(notes + [line for result in results for line in result.warnings]))

    if flags.diameter and not flags.fraction:  # JSON gives a single diameter as a number
        flags.diameter = first.given("diameter")
    solver = "Laplace" if _core.Solver(model).is_hard_percus_yevick else "Galerkin"
    method = f"{solver} solver, {'least squares to' if flags.fit else 'beside'} {data.quantity}"
    rows, last = [result.columns for result in results], results[-1]
    tool.write_results(flags, {"method": method, "warnings": notes}, rows, last, last._picture)
    return notes
