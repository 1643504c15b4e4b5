"""No result and no refusal depends on the unit of length. Each seed draws a unit and a state."""

import warnings

import numpy as np
import pytest

import yevick

pytestmark = pytest.mark.filterwarnings(
    "ignore::yevick.FitWarning", "ignore::yevick.PhysicsWarning"
)

R = np.arange(0.025, 6, 0.05)
TABLE_R = np.linspace(0.3, 8, 400)
# A change of unit only rounds the input, but may move a solver's grid within its tolerance.
SOLVER = 2e-4


@pytest.fixture(params=range(4))
def random(request):
    return np.random.default_rng(request.param)


@pytest.fixture
def size(random):
    """Of a particle, in the user's unit: from an atom in metres to a grain in nanometres."""
    return 10 ** random.uniform(-10, 6)


def outcome(function):
    try:
        return function()
    except (ValueError, yevick.ConvergenceError) as error:
        return type(error)


def fluids(size):
    """Each with particles of this size."""
    r = TABLE_R * size
    return [
        {"diameter": size},
        {"diameter": size, "potential": "lennard-jones:epsilon=0.5"},
        {"length_unit": "m", "potential": (r, 5 / TABLE_R**3)},
        {"length_unit": "m", "potential": (r, 3 * np.exp(-TABLE_R) / TABLE_R**6)},
        {"length_unit": "m", "potential": (r[:60], 5 / TABLE_R[:60] ** 2)},
        {"length_unit": "m", "potential": f"formula:2*exp(-(r/s)^2),s={size}"},
    ]


@pytest.mark.parametrize("kind", range(len(fluids(1))))
def test_a_solution(random, size, kind):
    def solved(size, density):
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            fluid = yevick.solve(density=density / size**2, **fluids(size)[kind])
        return [
            fluid.z_virial,
            fluid.pair_correlation(1.3 * size),
            fluid.structure_factor(5 / size),
            len(said),
        ]

    for density in (random.uniform(0.2, 0.7), *[1.3] * (kind == 0)):
        expected = outcome(lambda: solved(1, density))  # noqa: B023
        found = outcome(lambda: solved(size, density))  # noqa: B023
        assert found == (
            pytest.approx(expected, rel=SOLVER) if type(expected) is list else expected
        )


@pytest.mark.parametrize("kind", [0, 3])
def test_a_simulation(size, kind):
    plain, scaled = (
        yevick.simulate(
            density=0.5 / s**2,
            particles=100,
            sweeps=640,
            bin_width=s / 20,
            r_max=3 * s,
            **fluids(s)[kind],
        )
        for s in (1, size)
    )
    # Rounding sends a chaotic run along another path, so the two agree only within their errors.
    assert abs(scaled.z - plain.z) < 4 * np.hypot(scaled.z_error, plain.z_error)
    assert scaled.r / size == pytest.approx(plain.r, rel=SOLVER)


@pytest.mark.parametrize("hold", [(), ("density",)])
def test_a_fit(random, size, hold):
    g = yevick.solve(density=0.63).pair_correlation(R)
    g *= 1 + 0.01 * random.standard_normal(len(R))

    def fitted(size):
        known = {"density": 0.63 / size**2, "hold": hold} if hold else {}
        fit = yevick.fit(R * size, g, quantity="gr", **known)
        return fit.packing_fraction, fit.diameter / size, len(fit.warnings)

    assert fitted(size) == pytest.approx(fitted(1), rel=SOLVER)


def test_an_inversion(random, size):
    g = yevick.solve(density=0.4, potential="power:epsilon=2,n=6").pair_correlation(R)
    g *= 1 + 0.01 * random.standard_normal(len(R))
    plain, scaled = (yevick.invert(R * s, g, quantity="gr", density=0.4 / s**2) for s in (1, size))
    assert scaled.r / size == pytest.approx(plain.r, rel=SOLVER)
    assert np.all(abs(scaled.u - plain.u) <= 0.05 * plain.u_error + 1e-9)  # far inside the band
