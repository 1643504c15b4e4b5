"""Curves with a known answer, the files that hold them, and a way to read those."""

import io
from pathlib import Path

import numpy as np
import openpyxl
import pytest

import yevick
from yevick._files.reader import ReadOptions, measurement_of
from yevick._files.sources import sheets_of


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return measurement_of(sheets_of(data), ReadOptions(**options))


CURVES = Path(__file__).parent / "data" / "curves"
EDGES = np.arange(61) / 10
R, Q = EDGES[:-1] + 0.05, np.arange(1, 61) / 3


def theory(eta):
    return yevick.solve(packing_fraction=eta).pair_correlation(R)


def noisy(y, seed, size=0.01):
    return y + size * np.sqrt(y) * np.random.default_rng(seed).normal(size=y.shape)


G, OTHER = noisy(theory(0.5), 1), noisy(theory(0.3), 2)
S = noisy(yevick.solve(packing_fraction=0.5).structure_factor(Q), 3)
INTEGRAL = np.cumsum(G * R) * 0.4


def text(*columns, head="", between=" "):
    rows = (between.join(map(str, row)) + "\n" for row in zip(*columns, strict=True))
    return head + "\n" * bool(head) + "".join(rows)


def csv(head, *columns):
    return text(*columns, head=head, between=",")


def saved(save, *arrays, **named):
    save(file := io.BytesIO(), *arrays, **named)
    return file.getvalue()


def workbook(active=0, hidden="", **sheets):
    book = openpyxl.Workbook()
    book.active = active  # 0 is an empty sheet
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(list(row))
    return saved(book.save)


def in_time(blocks):
    return "".join(text(range(1, 61), R, g, INTEGRAL, head="100 60") for g in blocks)


def assert_holds(curve, x, y, words):
    assert curve.x == pytest.approx(x, rel=1e-14)  # a workbook keeps 16 digits
    assert curve.y == pytest.approx(y, rel=1e-14)
    assert words in " ".join(curve.notes) if words else not curve.notes
