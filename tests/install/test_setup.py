"""What ./reproduce does on a machine that is not set up as Debian 12 is."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from helpers import ROOT, copy_sources, succeed

SUPPORTED_PYTHONS = [f"python3.{minor}" for minor in range(11, 16)]
SMALL_PROJECT = "cmake_minimum_required(VERSION 3.22)\nproject(small CXX)\n"


@pytest.fixture
def project(tmp_path):
    return copy_sources(tmp_path / "a project")


def with_programs(folder, programs):
    """An environment with these shell scripts first on the PATH, in which nothing is installed."""
    folder.mkdir()
    installers = {"apt-get": f'echo "$@" >>"{folder}/apt.log"', "sudo": 'exec "$@"'}
    for name, body in (installers | programs).items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    return os.environ | {"PATH": f"{folder}:{os.environ['PATH']}"}


def set_up(project, commands, env=None):
    sources = "".join(f". ./setup/{name}.sh\n" for name in ("system", "python", "build"))
    return succeed("sh", "-euc", sources + commands, cwd=project, env=env)


def only_python(minor):
    """Programs for a system whose one Python reports this version, and can install nothing."""
    python3 = f"""case $1 in
      --version) echo Python 3.{minor}.12 ;;
      -c) exec "{sys.executable}" -c "import sys; sys.version_info = (3, {minor}, 12); $2" ;;
      *) exit 1 ;;
    esac"""
    return dict.fromkeys(SUPPORTED_PYTHONS, "exit 127") | {"python3": python3}


@pytest.mark.parametrize("target", ["results", "test", "benchmark"])
def test_an_old_python_is_refused_before_anything_is_installed(project, tmp_path, target):
    env = with_programs(tmp_path / "bin", only_python(10))
    result = subprocess.run(
        [project / "reproduce", target], env=env, capture_output=True, text=True
    )
    assert result.returncode == 1
    (line,) = (result.stdout + result.stderr).splitlines()
    assert "3.10.12 is too old" in line and "python3.11 or later" in line
    assert not (tmp_path / "bin" / "apt.log").exists() and not (project / ".venv").exists()


def test_an_old_python_is_not_installed_on_a_bare_system(project, tmp_path):
    env = with_programs(tmp_path / "bin", {"apt-cache": "echo Version: 3.10.6-1"})
    said = set_up(project, "python=absent; (require_system tools) || true", env)
    assert "3.10.6-1 is too old" in said
    assert not (tmp_path / "bin" / "apt.log").exists()


@pytest.mark.parametrize(
    ("minor", "chosen"), [(10, "python3.12"), (11, "python3"), (15, "python3"), (16, "python3.12")]
)
def test_a_supported_python_is_preferred(project, tmp_path, minor, chosen):
    programs = only_python(minor) | {"python3.12": f'"{sys.executable}" "$@"'}
    env = with_programs(tmp_path / "bin", programs)
    assert set_up(project, 'require_system; echo "$python"', env) == f"{chosen}\n"


def test_a_python_too_new_for_the_pinned_packages_is_named(project, tmp_path):
    env = with_programs(tmp_path / "bin", only_python(16))
    said = set_up(project, "(require_python) || true", env)
    assert "no wheels for Python 3.16.12" in said and "python3.11 to python3.15" in said


def only_these_programs(folder, shell, installers=()):
    """An environment with the POSIX utilities, from BusyBox, and no compiler, CMake or Python."""
    if not (busybox := shutil.which("busybox")) or not shutil.which(shell):
        pytest.skip("needs BusyBox and dash, which ./reproduce test installs on Debian")
    folder.mkdir()
    for name in ("dirname", "readlink", "sed", "tr", "cat", "id", "mktemp", "rm", "mkdir"):
        (folder / name).symlink_to(busybox)
    (folder / "sh").symlink_to(shutil.which(shell))
    for name in installers:
        (folder / name).write_text("#!/bin/sh\nexit 1\n")
        (folder / name).chmod(0o755)
    return {"PATH": str(folder)}


@pytest.mark.parametrize("shell", ["dash", "busybox", "bash"])
@pytest.mark.parametrize(
    ("installers", "words"),
    [
        (
            ["brew", "conda"],
            "again: brew install cmake ninja eigen boost",
        ),
        (["dnf"], "again: sudo dnf install gcc-c++ cmake ninja-build eigen3-devel"),
        (["micromamba"], "again: micromamba install --channel conda-forge cxx-compiler cmake"),
        ([], "equivalents of these Debian packages: g++ cmake ninja-build libeigen3-dev"),
    ],
)
def test_without_apt_the_one_command_is_printed(tmp_path, shell, installers, words):
    env = only_these_programs(tmp_path / "bin", shell, installers)
    (tmp_path / "a link").symlink_to(os.path.relpath(ROOT / "reproduce", tmp_path))
    command = [tmp_path / "bin" / "sh", tmp_path / "a link", "results"]
    result = subprocess.run(command, env=env, capture_output=True, text=True)
    assert result.returncode == 1
    assert words in result.stderr
    assert "tex" not in result.stderr and "not found" not in result.stderr


@pytest.mark.parametrize("shell", ["dash", "busybox"])
def test_the_workflow_starts_under_a_plain_shell(tmp_path, shell):
    env = only_these_programs(tmp_path / "bin", shell)
    env = os.environ | {"PATH": f"{env['PATH']}:{os.environ['PATH']}"}
    command = [tmp_path / "bin" / "sh", ROOT / "reproduce", "virial", "--dry-run"]
    assert "Building DAG" in succeed(*command, env=env)


def test_a_library_counts_if_cmake_finds_it(project, tmp_path):
    # Stands for a system without Eigen: CMake looks for it in the user's prefixes only.
    dependencies = project / "cmake" / "Dependencies.cmake"
    only_prefixes = "Eigen3 QUIET NO_MODULE NO_CMAKE_SYSTEM_PATH NO_SYSTEM_ENVIRONMENT_PATH"
    dependencies.write_text(
        dependencies.read_text().replace("Eigen3 QUIET NO_MODULE", only_prefixes)
    )
    env = with_programs(tmp_path / "bin", {}) | {"CMAKE_PREFIX_PATH": str(tmp_path / "prefix")}
    require = "require_system tools"
    assert set_up(project, require, env).endswith("apt-get: libeigen3-dev\n")

    (tmp_path / "prefix").mkdir()
    (tmp_path / "prefix" / "Eigen3Config.cmake").touch()
    assert set_up(project, require, env) == ""


@pytest.mark.parametrize(("shared", "found"), [("ON", True), ("OFF", False)])
def test_boost_needs_its_library_but_no_static_one(project, tmp_path, shared, found):
    # Like Boost's own, this package counts as found whatever becomes of its components.
    (tmp_path / "BoostConfigVersion.cmake").write_text("set(PACKAGE_VERSION_COMPATIBLE ON)")
    (tmp_path / "BoostConfig.cmake").write_text(f"""
        if({shared} AND NOT Boost_USE_STATIC_LIBS)
          add_library(Boost::program_options INTERFACE IMPORTED)
          set(Boost_program_options_FOUND ON)
        endif()""")
    libraries = set_up(project, "libraries_found", os.environ | {"Boost_DIR": str(tmp_path)})
    assert "libmpfr-dev" in libraries and "libmuparser-dev" in libraries
    assert ("libboost-program-options-dev" in libraries) == found


def test_condas_compiler_gets_condas_headers(project, tmp_path):
    conda = tmp_path / "conda"
    (conda / "include").mkdir(parents=True)
    (conda / "include" / "mpfr.h").touch()
    env = with_programs(conda / "bin", {"c++": f'exec {shutil.which("c++")} "$@"'})
    env |= {"CONDA_PREFIX": str(conda), "CXX": "c++"}
    cache = succeed("cmake", "-L", "-S", "setup/probe", "-B", "build", cwd=project, env=env)
    assert f"MPFR_INCLUDE_DIR:PATH={conda}/include" in cache


def another_generator(project):
    succeed("cmake", "-G", "Ninja Multi-Config", "-B", "build", cwd=project)


def another_folder(project):
    succeed("cmake", "--preset", "release", cwd=project.rename(project.with_name("before")))
    project.with_name("before").rename(project)


def a_compiler_that_has_gone(project):
    (project / "c++").symlink_to(shutil.which("c++"))
    succeed("cmake", "--preset", "release", f"-DCMAKE_CXX_COMPILER={project}/c++", cwd=project)
    (project / "c++").unlink()


@pytest.mark.parametrize("earlier", [another_generator, another_folder, a_compiler_that_has_gone])
def test_an_earlier_build_is_no_obstacle(project, earlier):
    (project / "CMakeLists.txt").write_text(SMALL_PROJECT)
    earlier(project)
    (project / ".venv").symlink_to(Path(sys.prefix))
    assert "build/CMakeCache.old" in set_up(project, "reclaim_build; configure")
    assert set_up(project, "reclaim_build") == ""
