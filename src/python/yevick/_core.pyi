import enum
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

version: str
catalogue: str
densest_real_discs: float
tiles_per_side: int

class InputError(ValueError): ...
class ConvergenceError(RuntimeError): ...

class Scatterer(enum.Enum):
    disc = 0
    sphere = 1
    point = 2

class PairPotential:
    size: float
    edges: list[float]
    has_contact: bool
    def energies(self, distances: list[float], /) -> list[float]: ...

class Model:
    density: float
    packing_fraction: float
    paths: list[str]
    file_notes: list[str]
    notes: list[str]
    from_files: dict[str, Any]
    is_additive_hard: bool
    is_charged: bool
    has_absolute_lengths: bool
    def pair(self, i: int, j: int, /) -> PairPotential: ...

class Solver:
    is_hard_percus_yevick: bool
    closure: str
    def __init__(self, model: Model, /) -> None: ...
    def solve(self) -> Fluid: ...

class Fluid:
    species: int
    density: float
    packing_fraction: float
    z_virial: float
    z_compressibility: float
    pressure: float
    chemical_potential: float
    f_virial: float
    f_compressibility: float
    contact: float
    s0: float
    energy: float
    closure_parameter: float
    error: float
    contact_values: list[float]
    warnings: list[str]
    doubts: list[str]
    def structure_factor(self, q: NDArray[np.float64], /) -> NDArray[np.float64]: ...
    def pair_correlation(self, r: NDArray[np.float64], /) -> NDArray[np.float64]: ...
    def direct_correlation(self, r: NDArray[np.float64], /) -> NDArray[np.float64]: ...
    def direct_correlation_transform(self, q: NDArray[np.float64], /) -> NDArray[np.float64]: ...
    def measured_structure_factor(
        self, q: NDArray[np.float64], scatterer: object, size: float, qz: float, /
    ) -> NDArray[np.float64]: ...
    def form_factor(
        self, q: NDArray[np.float64], scatterer: object, size: float, qz: float, /
    ) -> NDArray[np.float64]: ...
    def intensity(
        self, q: NDArray[np.float64], scatterer: object, size: float, qz: float, /
    ) -> NDArray[np.float64]: ...
    def response(
        self,
        at: NDArray[np.float64],
        du: NDArray[np.float64],
        r: NDArray[np.float64],
        q: NDArray[np.float64],
        /,
    ) -> NDArray[np.float64]: ...

class VirialCoefficients:
    order: list[int]
    virial: list[float]
    compressibility: list[float]
    virial_error: list[float]
    compressibility_error: list[float]
    virial_digits: list[str]
    compressibility_digits: list[str]

class ColumnReader:
    unreadable_rows: int
    first_problem: str
    def __init__(
        self, separator: str, decimal: str, numbers: list[int], labels: list[int], line: int, /
    ) -> None: ...
    def read(self, text: bytes, /) -> NDArray[np.float64]: ...
    def labels(self, n: int, /) -> list[bytes]: ...

def survey(
    x: NDArray[np.float64],
    y: NDArray[np.float64],
    species: NDArray[np.uint8],
    starts: NDArray[np.int64],
    sides: NDArray[np.float64],
    is_periodic: bool,
    block_starts: list[int],
    r: tuple[float, float],
    q: tuple[float, float] | None,
    progress: Callable[[float], None],
    /,
) -> dict[str, Any]: ...
def resolve(state: dict[str, Any], /) -> Model: ...
def option(name: str, value: str, /) -> str: ...
def options_for(tool: str, /) -> dict[str, tuple[str, str]]: ...
def speak_in_flags(in_flags: bool, /) -> bool: ...
def parse_list(what: str, text: str, /) -> list[float]: ...
def parse_pair(what: str, text: str, species: int, /) -> tuple[int, int]: ...
def parse_by_pair(what: str, texts: list[str], species: int, /) -> dict[tuple[int, int], str]: ...
def plain_text(data: bytes, /) -> bytes: ...
def is_comment(line: str, /) -> bool: ...
def cells_of(line: str, separator: str, /) -> list[str]: ...
def is_number(cell: str, /) -> bool: ...
def cell_value(cell: str, decimal: str = ..., /) -> float | None: ...
def parameters_of(spec: str, /) -> dict[str, float]: ...
def with_parameters(spec: str, changes: dict[str, float], /) -> str: ...
def bessel_j0(x: NDArray[np.float64], /) -> NDArray[np.float64]: ...
def negative_g_warning(g: NDArray[np.float64], /) -> list[str]: ...
def simulate(model: Model, given: dict[str, Any], /) -> dict[str, Any]: ...
def virial_coefficients(
    order: int, digits: int | None, dimension: int, /
) -> VirialCoefficients: ...
def size_distribution(
    distribution: str, mean: float, polydispersity: float, species: int, /
) -> tuple[list[float], list[float]]: ...
