"""A spread of sizes beside its simulation, the pure fluid and the decoupling approximation."""

from collections.abc import Iterator
from math import pi
from pathlib import Path

import numpy as np
from scipy.integrate import simpson
from scipy.special import j0, jv, roots_genlaguerre

from common import distance, style
from common import tex as latex
from common.checks import ROUNDING, Check, Source, between, bound, identity, measured, write_checks
from common.cli import run
from common.identities import gap_to_ornstein_zernike, relative_gap
from common.references import KOLAFA_ROTTNER_FIT, fitted_pressure, pressure_check
from common.states import within_tolerance
from common.tables import Array, Columns, read_columns, row_of


def mean_amplitudes(q: Array, spread: float) -> tuple[Array, Array]:
    """The square of the mean, and the mean square, for discs of Schulz's distribution."""
    nodes, weights = roots_genlaguerre(40, spread**-2 - 1)
    sigma, weights = nodes * spread**2, weights / weights.sum()
    x = np.outer(q, sigma) / 2
    b = sigma**2 * (jv(0, x) + jv(2, x))  # 2 J1(x) / x
    return (b @ weights) ** 2, b**2 @ weights


def decoupled(pure: Columns, spread: float) -> Array:
    """[eq:decoupling]"""
    coherent, total = mean_amplitudes(pure["q"], spread)
    return 1 + coherent / total * (pure["s"] - 1)


def transform(r: Array, f: Array, q: Array) -> Array:
    return np.asarray(simpson(2 * pi * r * f * j0(np.outer(q, r)), x=r))


def theory_checks(
    state: dict[str, float], species: dict[str, float], gr: Columns, sq: Columns, spread: float
) -> Iterator[Check]:
    error = relative_gap([state[name] for name in species], list(species.values()))
    yield measured(
        "equation of state of the spread",
        error,
        3.2e-8,
        "a mixture of six species",
    )
    q = sq["q"][::10]
    error = abs(1 + state["density"] * transform(gr["r"], gr["g"] - 1, q) - sq["s"][::10]).max()
    yield within_tolerance("S of the spread from its g", error, "Simpson's rule")
    error = abs(transform(gr["r"], gr["c"], q) - sq["c_q"][::10]).max()
    yield within_tolerance("transform of the spread's c", error, "Simpson's rule")
    _, total = mean_amplitudes(sq["q"], spread)
    error = relative_gap(sq["form_factor"], total / total[0])
    yield measured("form factor of the spread", error, 3.2e-13, "a Gauss rule of 40 points")
    error = relative_gap(sq["intensity"], sq["form_factor"] * sq["s_measured"])
    yield identity("intensity of the spread", error, "the product of its two factors")


def pressure_checks(
    state: dict[str, float], result: dict[str, float], fit: Path, spread: float
) -> Iterator[Check]:
    low, high = state["z_virial"], state["z_compressibility"]
    reason = "must lie between the virial and the compressibility route"
    yield between(
        "simulated Z of the spread", result["z"], low, high, Source.simulation("yevick-mc"), reason
    )
    # In scaled-particle theory, and exactly in B2, a spread scales only this part of Z.
    eta = state["packing_fraction"]
    part = fitted_pressure(fit, 4 * eta / pi) - 1 / (1 - eta)
    expected = 1 / (1 - eta) + part / (1 + spread**2)
    source = Source.published(f"{KOLAFA_ROTTNER_FIT.text}, scaled to the spread")
    yield pressure_check("simulated Z of the spread from the pure fluid", result, expected, source)


def stated(name: str, value: float, usual: float) -> Check:
    """For a ratio that the article describes in words."""
    return Check(
        name,
        value,
        usual,
        1e-3,
        Source.regression("an earlier run"),
        "the last of its three decimals",
    )


def decoupling_checks(pure: Columns, approximate: Array, spread: float) -> Iterator[Check]:
    error = gap_to_ornstein_zernike(pure)
    yield identity("S of the spread's pure fluid", error, "the Ornstein-Zernike equation")
    beta = (1 + spread**2) / (1 + 2 * spread**2) / (1 + 3 * spread**2)
    error = abs(approximate[0] - 1 - beta * (pure["s"][0] - 1))
    source = Source.exact("the moments of the distribution")
    yield bound("decoupling factor at q = 0", error, ROUNDING, source, "rounding")


def draw(sq: Columns, pure: Columns, bins: Columns, approximate: Array, paths: list[Path]) -> None:
    figure, ((number, noise), (scattered, error)) = style.panels_with_residuals(2)
    for axes, name in ((number, "s"), (scattered, "s_measured")):
        axes.plot(sq["q"], sq[name], **style.LINES[0], label="polydisperse", zorder=3)
        axes.plot(pure["q"], pure["s"], **style.LINES[3], label="monodisperse")
        axes.set(xlim=(0, 15), ylim=(0, 1.08 * pure["s"].max()))
    style.draw_simulation(number, bins["q"], bins["s"])
    number.set(ylabel="number-averaged $S(q)$")
    gap = bins["s"] - distance.binned_s(bins, sq)
    style.draw_residual(noise, bins["q"], gap, bins["s_error"])
    noise.set(ylabel=style.RESIDUAL)
    scattered.plot(sq["q"], approximate, **style.LINES[1], label="decoupling")
    scattered.set(ylabel="measured $S_M(q)$")
    error.plot(sq["q"], approximate - sq["s_measured"], **style.LINES[1])
    error.set(ylabel="decoupling error")
    for upper, lower in ((number, noise), (scattered, error)):
        upper.legend(loc="upper right", handlelength=1.5, borderaxespad=0.3, handletextpad=0.4)
        lower.set(xlabel=r"$q\langle\sigma\rangle$")
    style.save(figure, paths)


def main(
    spread: float,
    eos: Path,
    gr: Path,
    sq: Path,
    species: Path,
    pure: Path,
    simulation: Path,
    structure: Path,
    summary: Path,
    fit: Path,
    output: list[Path],
    checks: Path,
    tex: Path,
) -> None:
    state, mixture, result = (row_of(read_columns(path)) for path in (eos, species, summary))
    g, s, one_size, g_bins, s_bins = map(read_columns, (gr, sq, pure, simulation, structure))
    approximate = decoupled(one_size, spread)
    draw(s, one_size, s_bins, approximate, output)

    in_g, in_s = distance.in_g(g_bins, g), distance.in_s(s_bins, s)
    peak, measured_peak = s["s"].max(), s["s_measured"].max()
    at_zero = approximate[0] / s["s_measured"][0]
    write_checks(
        checks,
        [
            *theory_checks(state, mixture, g, s, spread),
            *decoupling_checks(one_size, approximate, spread),
            *pressure_checks(state, result, fit, spread),
            distance.as_before("g gap of the spread", in_g, 0.061),
            distance.as_before("S gap of the spread", in_s, 0.038),
            stated("peak of S with a spread over that without", peak / one_size["s"].max(), 0.871),
            stated(
                "decoupling approximation at the peak", approximate.max() / measured_peak, 1.160
            ),
            stated("decoupling approximation at q = 0", at_zero, 1.956),
        ],
    )
    latex.write_macros(
        tex,
        SpreadWidth=latex.percent(spread),
        SpreadFraction=f"{state['packing_fraction']:g}",
        SpreadZ=latex.with_error(result["z"], result["z_error"]),
        SpreadZVirial=latex.fixed(state["z_virial"], 3),
        SpreadZCompressibility=latex.fixed(state["z_compressibility"], 3),
        SpreadGapG=latex.number(in_g.size),
        SpreadGapS=latex.percent(in_s.size, 1),
        SpreadPurePeak=latex.fixed(one_size["s"].max(), 2),
        SpreadPeak=latex.fixed(peak, 2),
        SpreadMeasuredPeak=latex.fixed(measured_peak, 2),
        SpreadDecoupledPeak=latex.fixed(approximate.max(), 2),
        SpreadDecoupledAtZero=latex.fixed(at_zero, 1),
    )


if __name__ == "__main__":
    run(main)
