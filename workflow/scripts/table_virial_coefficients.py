"""Table I: the extrapolated coefficients, beside those of real discs, published and sampled."""

from pathlib import Path

from common.cli import run
from common.references import true_coefficients
from common.tables import ROUTES, read_rows, write_rows

COLUMNS = ("order", *ROUTES, "monte_carlo", "sampled", "sampled_error")


def main(limit: Path, monte_carlo: Path, sampled: Path, output: Path) -> None:
    table = {
        int(row["order"]): {name: float(row[name]) for name in ("order", *ROUTES)}
        for row in read_rows(limit)
    }
    for order, published in true_coefficients(monte_carlo).items():
        table[order]["monte_carlo"] = published.value
    for row in read_rows(sampled):
        value, error = float(row["coefficient"]), float(row["coefficient_error"])
        table[int(row["order"])] |= {"sampled": value, "sampled_error": error}
    write_rows(output, COLUMNS, table.values())


if __name__ == "__main__":
    run(main)
