"""The Python steps of docs/tutorial.md. tests/workflow/test_tutorial.py runs its commands."""

import pytest

import tutorial


@pytest.mark.filterwarnings("error")
def test_the_code_prints_and_draws_what_the_page_shows(tmp_path):
    results = tutorial.run_python_steps(tmp_path)
    assert results
    for step, printed in results:
        assert printed == (step.output or ""), step.code
    assert {path.name for path in tmp_path.iterdir()} == tutorial.pictures() - {"potential.png"}
