"""Runs the benchmarks, and prints each figure beside its target. Arguments select topics."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).parents[2]
BUILD = Path(os.environ.get("YEVICK_BIN", ROOT / "build" / "bin")).absolute().parent
# At packing fraction 0.7, from tests/data/expected/py-eos.csv, whose program is not published.
EXACT_S0 = 0.014182675415788

Figure = tuple[str, float, str, float]  # what, the figure, < or >, the target
Result = dict[str, float]


def once(name: str, **environment: str) -> Result:
    """One benchmark in a new process. GNU time sees its memory without that of this process."""
    program = BUILD / "tests" / "benchmarks" / "benchmarks"
    flags = [f"--benchmark_filter=^{name}(/iter|$)", "--benchmark_format=json"]
    done = subprocess.run(
        [shutil.which("gtime") or "time", "-f", "%M", program, *flags],
        env=os.environ | environment,
        capture_output=True,
        check=True,
    )
    (found,) = json.loads(done.stdout)["benchmarks"]
    numbers = {key: value for key, value in found.items() if isinstance(value, float)}
    return numbers | {"s": found["real_time"] / 1e9, "MB": int(done.stderr.split()[-1]) / 1e3}


def medians(*names: str, rounds: int = 5) -> list[Result]:
    """Taken in turns, so that a busy moment harms all alike."""
    results = zip(*([once(name) for name in names] for _ in range(rounds)), strict=True)
    return [{key: statistics.median(r[key] for r in runs) for key in runs[0]} for runs in results]


def cpu_seconds(*words: str | Path) -> float:
    before = os.times()
    subprocess.run(words, capture_output=True, check=True)
    after = os.times()
    return (
        after.children_user + after.children_system - before.children_user - before.children_system
    )


def from_python() -> Result:
    path = {"PYTHONPATH": f"{BUILD / 'python'}:{ROOT / 'workflow' / 'scripts'}"}
    script = Path(__file__).with_name("from_python.py")
    return json.loads(subprocess.check_output([sys.executable, script], env=os.environ | path))


def states() -> Iterator[Figure]:
    ours, closed = medians("structure_factor/800", "rosenfeld")
    name = f"New η and S at 800 q, C++: {ours['s'] * 1e6:.0f} µs, over Rosenfeld's form"
    yield name, ours["s"] / closed["s"], "<", 1.5
    python = from_python()
    name = f"The same from Python: {python['yevick'] * 1e6:.0f} µs, over the form in SciPy"
    yield name, python["yevick"] / python["rosenfeld"], "<", 1.5
    yield "The first such call, ms", python["first"] * 1e3, "<", 50
    ours, textbook, g = medians("cold_solve", "textbook", "pair_correlation/500", rounds=15)
    yield "Cold solve at η = 0.7, ms", ours["s"] * 1e3, "<", 2.5
    error, their_error = (abs(result["s0"] / EXACT_S0 - 1) for result in (ours, textbook))
    name = f"Its S(0), off by {error:.0e}: times more accurate than the textbook solver"
    yield f"{name}, which takes {textbook['s'] * 1e3:.0f} ms", their_error / error, ">", 1e6
    yield "New η = 0.7 and g at 500 r, ms", g["s"] * 1e3, "<", 0.7
    two, ten = medians("mixture/2", "mixture/10", rounds=3)
    yield "Binary mixture at η = 0.79, cold, s", two["s"], "<", 0.1
    yield "Ten species, s", ten["s"], "<", 10


def fastest_accurate(names: list[str]) -> str:
    """Of these grids of the textbook solver, the fastest that gives S to 1e-4."""
    return min((result["s"], name) for name in names if (result := once(name))["error"] < 1e-4)[1]


def smooth() -> Iterator[Figure]:
    for n, (fluid, target, nodes, boxes) in enumerate(
        [
            ("Gaussian core", 1.5, (3, 4, 5, 6), (6, 8, 10, 12)),
            ("Lennard-Jones", 4, (13, 16, 20, 26), (10, 13, 16, 20)),
        ]
    ):
        best = fastest_accurate([f"textbook_smooth/{n}/{a}/{b}" for a in nodes for b in boxes])
        ours, textbook, formula = medians(
            f"smooth_first/{n}", best, f"smooth_formula/{n}", rounds=15
        )
        yield f"{fluid} under hnc at 1e-4, with S at 800 q, ms", ours["s"] * 1e3, "<", target
        name = f"Times faster than {best}, which solves in {textbook['solving'] * 1e3:.2f} ms"
        yield f"{name} before it gives S", textbook["s"] / ours["s"], ">", 1
        yield "Its time as a formula, over that by name", formula["s"] / ours["s"], "<", 2
    first, g = medians("soft_first/0/0", "dipole_pair_correlation", rounds=9)
    yield "5/r³ under hnc at 1e-6, ms", first["s"] * 1e3, "<", 20
    yield "Then g at 500 r, ms", g["s"] * 1e3, "<", 8


def closures() -> Iterator[Figure]:
    memory = 0.0
    for c, (closure, first, nearby) in enumerate(
        [("hnc", 150, 8), ("mhnc", 500, 8), ("rhnc", 500, 8)]
    ):
        for p, potential in enumerate(["5/r³", "a core with Yukawa"]):
            cold, warm = medians(f"soft_first/{p}/{c}", f"soft_nearby/{p}/{c}", rounds=3)
            yield f"{closure}, {potential}: first solve, ms", cold["s"] * 1e3, "<", first
            yield "A nearby state, ms", warm["s"] * 1e3, "<", nearby
            memory = max(memory, warm["MB"])
    yield "Their memory, MB", memory, "<", 200
    fastest = fastest_accurate(
        [f"textbook_hnc/{n}/{box}" for n in (140, 200, 280) for box in range(5, 9)]
    )
    *ours, textbook = medians("hard_hnc/3", "hard_hnc/4", fastest, rounds=7)
    for digits, result in zip("34", ours, strict=True):
        name = f"Hard discs under hnc at tolerance 1e-{digits}, {result['s'] * 1e3:.1f} ms"
        yield f"{name}: error of S", result["error"], "<", 1e-4
        yield f"Times faster than {fastest}", textbook["s"] / result["s"], ">", 1
    for d, result in zip("34", medians("other_dimension/3", "other_dimension/4"), strict=True):
        yield f"A state in {d} dimensions, ms", result["s"] * 1e3, "<", 50


def real_fluid() -> Iterator[Figure]:
    (hard,) = medians("real_discs")
    yield "Real hard discs: a new η and S at 800 q, ms", hard["s"] * 1e3, "<", 10


def mixtures() -> Iterator[Figure]:
    hnc, mhnc, nearby = medians("mixture_first/0", "mixture_first/1", "mixture_nearby/0", rounds=3)
    yield "Binary dipoles under hnc: first solve, ms", hnc["s"] * 1e3, "<", 100
    yield "A nearby state, ms", nearby["s"] * 1e3, "<", 20
    yield "Under mhnc: first solve, ms", mhnc["s"] * 1e3, "<", 1000
    yield "Their memory, MB", max(each["MB"] for each in (hnc, mhnc, nearby)), "<", 400


def spread() -> Iterator[Figure]:
    changes = {"mean diameter": 4, "η": 4, "spread": 10}
    for n, (what, target) in enumerate(changes.items()):
        (result,) = medians(f"spread/{n}", rounds=3)
        yield (
            f"A spread of 0.1 and the intensity at 800 q: a new {what}, ms",
            result["s"] * 1e3,
            "<",
            target,
        )
    yield "A fit of five parameters to 300 points of it, s", from_python()["fit"], "<", 2


def series() -> Iterator[Figure]:
    (table,) = medians("table", rounds=15)
    yield "Table I to 11 digits with set-up, ms", table["s"] * 1e3, "<", 10
    times = []
    for _ in range(200):
        start = time.perf_counter()
        subprocess.run([BUILD / "bin" / "yevick-series"], stdout=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - start)
    yield "The same as a whole process, ms", statistics.median(times) * 1e3, "<", 5
    (grid,) = medians("grid_series", rounds=3)
    yield "Grid scheme, 50 terms at step 0.00125, s", grid["s"], "<", 3
    yield "Its memory, MB", grid["MB"], "<", 1000
    runs = [[once("multiprecision/200/30", OMP_NUM_THREADS=n)["s"] for n in "12"] for _ in range(3)]
    one, two = map(statistics.median, zip(*runs, strict=True))
    yield "200 orders to 30 digits, s", two, "<", 5
    yield "Times faster on two cores than on one", one / two, ">", 1.7


def long_series() -> Iterator[Figure]:
    result = once("multiprecision/1000/50")
    yield "1000 orders to 50 digits, s", result["s"], "<", 300
    yield "Its memory, MB", result["MB"], "<", 2000
    result = once("multiprecision/4/100")
    yield f"4 orders to 100 digits: {result['s']:.1f} s; memory, MB", result["MB"], "<", 400


def simulation() -> Iterator[Figure]:
    for kind in ("collisions", "histogram"):
        few, many = (r["items_per_second"] for r in medians(f"{kind}/1000", f"{kind}/100000"))
        if kind == "collisions":
            yield "Collisions a second at ρ = 0.794", few, ">", 1e7
        yield f"Cost per disc of {kind}, 100,000 over 1,000 discs", few / many, "<", 2
    result = once("default_simulation")
    yield "Default simulation, s", result["s"], "<", 20
    yield "Its error in Z, %", result["error"] * 100, "<", 0.1
    yield (
        "Its time with S(q), over that without",
        once("with_structure")["s"] / result["s"],
        "<",
        1.5,
    )
    dipoles = once("simulated_dipoles")["s"]
    yield "Default simulation of 5/r³ at ρ = 1, s", dipoles, "<", 20
    yield (
        "Its time as a formula, over that by name",
        once("simulated_formula")["s"] / dipoles,
        "<",
        2,
    )


def equilibration() -> Iterator[Figure]:
    """The sampling is the shortest that is allowed, so nearly all the time goes before it."""
    fluid = ["--density=0.7", "--potential=lennard-jones:epsilon=1,cutoff=2.5,shift=1"]

    def seconds(particles: int, seed: int) -> float:
        flags = [f"--particles={particles}", f"--seed={seed}", "--sweeps=64", "--r-max=2"]
        return cpu_seconds(BUILD / "bin" / "yevick-mc", *fluid, *flags)

    few, many = (statistics.median(seconds(n, seed) for seed in range(5)) for n in (1000, 10_000))
    yield (
        f"Equilibrating 10,000 Lennard-Jones particles, {many:.1f} s, over 1,000",
        many / few,
        "<",
        11,
    )


def reproduction() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
        script = Path(folder) / "reproduce"
        cpu_seconds(script, "--dry-run")  # installs the Python packages
        yield "A first ./reproduce, installs aside, CPU-s", cpu_seconds(script), "<", 350


def scaling() -> Iterator[Figure]:
    for what, name, size in (
        ("wavenumbers", "structure_factor", 100_000),
        ("distances", "pair_correlation", 5000),
        ("densities", "densities", 10_000),
        ("discs", "collisions", 10_000),
    ):
        small, large = medians(f"{name}/{size}", f"{name}/{10 * size}")
        for cost, key in (("time", "s"), ("memory", "MB")):
            yield f"Ten times {size:,} {what}: {cost}", large[key] / small[key], "<", 12


def main(wanted: list[str]) -> None:
    sys.path[:0] = [str(BUILD / "python"), str(ROOT / "tests"), str(ROOT / "workflow/scripts")]
    import against_lammps
    import clusters
    import distances
    import fits
    import inversions
    import lennard_jones
    import positions
    import random_fluids

    every = [
        states,
        smooth,
        closures,
        real_fluid,
        mixtures,
        spread,
        fits.fits,
        inversions.inversions,
        positions.positions,
    ]
    every += [series, long_series, clusters.clusters, simulation, equilibration]
    every += [against_lammps.against_lammps, scaling, reproduction]
    topics = {topic.__name__: topic for topic in every}
    # These print tables of their own, and take so long that they run only by name.
    slow = [
        clusters.cluster_errors,
        distances.mixture_distances,
        distances.depletion_distances,
        distances.soft_distances,
        distances.stored_distances,
        random_fluids.random_fluids,
        lennard_jones.lennard_jones,
        positions.film_errors,
        fits.fit_errors,
        fits.fit_bias,
        inversions.inversion_errors,
    ]
    slow += [inversions.inversion_refined, inversions.boltzmann_inversion]
    studies = {study.__name__: study for study in slow}
    if unknown := set(wanted) - {*topics, *studies}:
        sys.exit(f"there is no topic {unknown.pop()}; use {', '.join([*topics, *studies])}")
    if timed := [topics[name] for name in wanted or topics if name in topics]:
        print("| What | Measured | Target | |\n|---|---|---|---|")
    for topic in timed:
        for name, figure, side, target in topic():
            verdict = "met" if (figure < target) == (side == "<") else "MISSED"
            print(f"| {name} | {figure:.3g} | {side} {target:g} | {verdict} |", flush=True)
    for name in wanted:
        if name in studies:
            studies[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
