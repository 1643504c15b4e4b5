"""Opens a file as sheets of text. Workbooks and arrays become text too, to share one parser."""

import io
import math
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from yevick._files.text import MAX_LINES, line_of, lines_of

MAX_MEGABYTES = 50
MAX_CELLS = 2 * MAX_LINES

_NPY_SIGNATURE = b"\x93NUMPY"
_ZIP_SIGNATURE = b"PK\x03\x04"  # .npz and .xlsx files are ZIP archives


@dataclass(frozen=True)
class Sheet:
    name: str  # empty if the file has no such parts
    lines: list[str]
    active: bool = False  # whether the workbook opens at this sheet
    hidden: bool = False
    # The formulas that have no value, as the column of each by its address. They are written as 0.
    uncalculated: dict[str, int] = field(default_factory=dict)


class _RefusalError(ValueError):
    """An error whose message is meant for the user, unlike those of the libraries."""


def sheets_in(path: Path) -> list[Sheet]:
    try:
        with path.open("rb") as file:
            return sheets_of(file.read(MAX_MEGABYTES * 1_000_000 + 1))
    except OSError as error:
        raise ValueError(f"cannot be read: {error.strerror}; check the path") from None


def sheets_of(data: bytes) -> list[Sheet]:
    """Recognises the format from the content, and not from the name of the file."""
    _require_within(len(data) / 1e6, MAX_MEGABYTES, "MB")
    if not data.startswith((_NPY_SIGNATURE, _ZIP_SIGNATURE)):
        return [Sheet("", lines_of(data))]
    try:
        if data.startswith(_NPY_SIGNATURE):
            return [Sheet("", _array_lines(_array(io.BytesIO(data))))]
        archive = zipfile.ZipFile(io.BytesIO(data))
        size = sum(member.file_size for member in archive.infolist())
        _require_within(size / 1e6, MAX_MEGABYTES, "MB when unpacked")
        names = archive.namelist()
        if all(name.endswith(".npy") for name in names):
            return _named_arrays(
                {name.removesuffix(".npy"): _array(archive.open(name)) for name in names}
            )
        return _workbook(data)
    except (_RefusalError, MemoryError):
        raise
    except ImportError:
        raise ValueError("needs openpyxl to be read; install that, or export CSV") from None
    except Exception:  # the libraries raise many different types for a damaged file
        raise ValueError(
            "is not a text file, nor a sound .xlsx, .npy or .npz; export it as CSV"
        ) from None


def _require_within(amount: float, limit: int, unit: str) -> None:
    if amount > limit:
        raise _RefusalError(f"is over the limit of {limit} {unit}; average or subsample it first")


def _lines(rows: Iterable[Iterable[object]]) -> list[str]:
    lines, cells = [], 0
    for row in map(list, rows):
        cells += max(len(row), 2)
        _require_within(cells, MAX_CELLS, "cells")
        lines.append(line_of("" if cell is None else str(cell) for cell in row))
    return lines


def _workbook(data: bytes) -> list[Sheet]:
    import openpyxl  # slow to load

    # openpyxl gives either the values of formulas or their text.
    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
        for data_only in (True, False)
    )
    return [_worksheet(sheet, formulas[sheet.title], sheet is values.active) for sheet in values]


def _worksheet(values: Any, formulas: Any, active: bool) -> Sheet:
    results = []  # the cells that hold the results of formulas

    def rows() -> Iterator[list[object]]:
        for row, sources in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
            cells = [cell.value for cell in row]
            for n, (cell, source) in enumerate(zip(row, sources, strict=True)):
                if source.data_type == "f" and cell.data_type != "str":  # "str" is an empty text
                    results.append(cell)
                    cells[n] = cell.value or 0
            yield cells

    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state them wrongly
    lines = _lines(rows())
    # A program that does not calculate stores no value, or else 0 for every formula.
    all_zero = len(results) > 1 and not any(cell.value for cell in results)
    missing = {c.coordinate: c.column - 1 for c in results if c.value is None or all_zero}
    return Sheet(f"sheet {values.title}", lines, active, values.sheet_state != "visible", missing)


def _array(file: IO[bytes]) -> NDArray[Any]:
    """Reads an .npy array, after checking its size from the header."""
    npy = np.lib.format
    is_version_1 = npy.read_magic(file) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if is_version_1 else npy.read_array_header_2_0)(
        file
    )
    if dtype.hasobject:
        raise _RefusalError("holds pickled objects; save plain arrays, as by np.savez(f, r=r, g=g)")
    _require_within(math.prod(shape), MAX_CELLS, "cells")
    _require_within(math.prod(shape) * dtype.itemsize / 1e6, MAX_MEGABYTES, "MB")
    file.seek(0)
    return npy.read_array(file, allow_pickle=False)


def _array_lines(array: NDArray[Any]) -> list[str]:
    if array.dtype.names:
        return _lines([array.dtype.names, *array.ravel().tolist()])
    array = np.atleast_1d(array.squeeze())
    if array.ndim > 2:  # several curves, which are written one after another
        array = array.swapaxes(-1, -2) if array.shape[-1] > array.shape[-2] else array
        array = array.reshape(-1, array.shape[-1])
    return _lines(array[:, None] if array.ndim == 1 else array)


def _named_arrays(arrays: dict[str, NDArray[Any]]) -> list[Sheet]:
    """Joins the arrays of an .npz file into tables, one for each length.

    A vector that is longer by one may hold bin edges, so it joins the same table. So does a matrix
    with a matching side. Any other array becomes a sheet of its own.
    """
    remaining = {name: array.squeeze() for name, array in arrays.items()}
    sheets = []
    for length in sorted({len(a) for a in remaining.values() if a.ndim == 1 and not a.dtype.names}):
        columns = []
        for name, array in list(remaining.items()):
            if array.ndim == 1 and len(array) - length in (0, 1):
                columns.append([name, *remaining.pop(name)])
            elif array.ndim == 2 and {length, length - 1} & set(array.shape):
                rows = array if array.shape[1] in (length, length - 1) else array.T
                columns += [[name, *row] for row in rows]
                del remaining[name]
        if columns:
            names = ", ".join(dict.fromkeys(column[0] for column in columns))
            sheets.append(Sheet(f"array {names}", _lines(zip_longest(*columns))))
    return sheets + [
        Sheet(f"array {name}", _array_lines(array)) for name, array in remaining.items()
    ]
