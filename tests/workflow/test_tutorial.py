"""The commands of docs/tutorial.md. tests/python/test_tutorial.py runs its Python steps."""

import tutorial
from helpers import columns


def test_the_commands_print_what_the_page_shows(finished):
    results = tutorial.run_shell_steps(finished.path)
    quoted = [(step, printed) for step, printed in results if step.output is not None]
    assert quoted
    for step, printed in quoted:
        assert tutorial.rounded_as(step.output, printed) == step.output, step.code
    assert (finished.path / "results" / "densities" / "0.7" / "structure.png").exists()
    found = columns((finished.path / "u.csv").read_text())
    well = found["u"].argmin()
    assert f"{-found['u'][well]:.2f} ± {found['u_error'][well]:.2f} kT" in tutorial.PAGE.read_text()
    assert (finished.path / "potential.png").exists()
