"""One run at a time in a folder, where the file system can see to that."""

import fcntl
import platform

import pytest

from helpers import succeed

TARGET = ("results/tables/densities.csv", "--config", "densities=[0.4]", "simulation=false")

# What Lustre answers unless it is mounted with the option flock.
WITHOUT_LOCKS = """
#include <cerrno>
#include <dlfcn.h>
#include <fcntl.h>
extern "C" int flock(int, int) { return errno = ENOSYS, -1; }
extern "C" int refuse_locks(int file, int command, void* argument) asm("fcntl64");
int refuse_locks(int file, int command, void* argument) {
  if (command == F_SETLK || command == F_SETLKW) return errno = ENOSYS, -1;
  return ((int (*)(int, int, ...))dlsym(RTLD_NEXT, "fcntl64"))(file, command, argument);
}
"""


def test_a_second_run_is_refused(fresh):
    (fresh.path / ".snakemake").mkdir()
    with (fresh.path / ".snakemake" / "yevick.lock").open("w") as lock:
        fcntl.lockf(lock, fcntl.LOCK_EX)
        assert "another run is using this folder" in fresh.run(*TARGET, succeeds=False)


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="replaces functions of glibc")
def test_a_file_system_without_locks_gets_a_note(fresh, tmp_path, monkeypatch):
    library = tmp_path / "without-locks.so"
    succeed("c++", "-shared", "-fPIC", "-x", "c++", "-", "-o", library, input=WITHOUT_LOCKS)
    monkeypatch.setenv("LD_PRELOAD", str(library))
    assert fresh.run(*TARGET).count("note: this file system has no locks") == 1
    assert fresh.rows(TARGET[0])
