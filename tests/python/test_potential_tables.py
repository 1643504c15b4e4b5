"""A potential's file: however it is written, read once, and never overwritten."""

import numpy as np
import pytest
from scipy.constants import Boltzmann, value

import yevick
from helpers import assert_refused, columns, output, run

R = np.arange(1, 101) / 20
TABLE = "r,u\n" + "".join(f"{r},{2 * np.exp(-r * r)}\n" for r in np.r_[0, R])
STATE = ("--density", 0.5, "--closure", "hnc")


def with_empty_core(separator):
    rows = [(r, "" if r < 1 else 3 * np.exp(2 - 2 * r) / r, 0.05) for r in R]
    return "".join(separator.join(map(str, row)) + "\n" for row in [("r", "u", "u_error"), *rows])


def test_empty_cells_keep_their_column_under_any_separator():
    tables = [with_empty_core(separator) for separator in ",\t;"]
    found = {output("eos", *STATE, "--potential", "table:/dev/stdin", input=t) for t in tables}
    assert len(found) == 1
    named = yevick.solve(density=0.5, closure="hnc", potential="hard-yukawa:epsilon=3,kappa=2")
    # The table ends at 2e-4 kT.
    assert columns(found.pop())["z_virial"] == pytest.approx(named.z_virial, rel=5e-3)


def test_blanks_cannot_show_an_empty_cell():
    result = run("eos", *STATE, "--potential", "table:/dev/stdin", input=with_empty_core(" "))
    assert_refused(result, "give every row the same columns")


@pytest.mark.filterwarnings("ignore::yevick.PhysicsWarning")
def test_dipoles_in_metres_need_no_diameter():
    r = np.linspace(0.3, 10, 500)
    z = [
        yevick.solve(density=s**-2, length_unit="m", potential=(r * s, 5 / r**3)).z_virial
        for s in (1, 1e-9, 3.4e-10)
    ]
    assert z[1:] == pytest.approx([z[0]] * 2, rel=1e-4)  # the solver's tolerance


@pytest.mark.parametrize("tool", ["eos", "gr", "sq", "mc", "compare"])
def test_a_table_may_come_from_a_pipe_and_is_not_overwritten(tmp_path, tool):
    output("gr", "--density", 0.5, "--potential", "gaussian:epsilon=2", "--output", tmp_path / "g")
    more = {"mc": ["--particles", 100, "--sweeps", 320], "compare": ["g"]}.get(tool, [])
    state = [tool, *more, "--density", 0.5, "--potential"]
    (tmp_path / "u.csv").write_text(TABLE)
    piped = output(*state, "table:/dev/stdin", input=TABLE, cwd=tmp_path)
    assert piped == output(*state, "table:u.csv", cwd=tmp_path)
    assert_refused(run(*state, "table:u.csv", "--output", "./u.csv", cwd=tmp_path), "an input too")
    assert (tmp_path / "u.csv").read_text() == TABLE


@pytest.mark.filterwarnings("ignore::yevick.FitWarning", "ignore::yevick.PhysicsWarning")
def test_a_note_on_a_table_does_not_shorten_the_search_of_a_fit(tmp_path):
    (tmp_path / "u.csv").write_text(with_empty_core(","))
    potential = f"table:{tmp_path / 'u.csv'}"
    with pytest.warns(yevick.PhysicsWarning, match="taken as a hard core"):
        fluid = yevick.solve(packing_fraction=0.5, diameter=3, potential=potential)
    fit = yevick.fit(R, fluid.structure_factor(R), quantity="sq", potential=potential)
    assert (fit.packing_fraction, fit.diameter) == pytest.approx((0.5, 3), rel=1e-3)


def test_a_background_does_not_overrule_the_header(tmp_path):
    r = np.arange(0.025, 5, 0.05)
    g = yevick.solve(packing_fraction=0.4).pair_correlation(r) + 0.05
    np.savetxt(tmp_path / "data.csv", np.c_[r, g], delimiter=",", header="r,g(r)", comments="")
    result = run("compare", tmp_path / "data.csv", "--fit", "--fit-background", "--curve", "-")
    assert "--quantity" not in result.stderr
    assert result.stdout.startswith("r,") or "--fit-background" in result.stderr


def z_of(table, *flags):
    found = output("eos", "--potential", "table:/dev/stdin", *flags, input=table)
    return columns(found)["z_virial"][0]


def test_votcas_rows_without_data_are_the_core():
    rows = [(r, 3 * np.exp(2 - 2 * max(r, 1)) / max(r, 1), "oi"[int(r >= 1)]) for r in R]
    votca = "".join(" ".join(map(str, row)) + "\n" for row in rows)
    assert z_of(votca, *STATE) == z_of(with_empty_core(","), *STATE)


def lammps(style, r, u):
    rows = (f"{n} {x} {y} 0\n" for n, (x, y) in enumerate(zip(r, u, strict=True), 1))
    return f"# UNITS: {style}\n\nAA\nN {len(r)}\n\n" + "".join(rows)


@pytest.mark.parametrize(
    ("style", "joules"),
    [("cgs", 1e-7), ("micro", 1e-15), ("nano", 1e-21), ("electron", value("Hartree energy"))],
)
def test_a_bounded_lammps_table_needs_no_row_at_zero_in_any_style(style, joules):
    r = np.linspace(0.02, 5, 1000)
    table = lammps(style, r, 2 * np.exp(-r * r) * Boltzmann * 300 / joules)
    named = yevick.solve(density=0.5, closure="hnc", potential="gaussian:epsilon=2")
    assert z_of(table, *STATE, "--temperature", 300) == pytest.approx(named.z_virial, rel=1e-5)
