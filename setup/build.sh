# shellcheck shell=sh
# Looks after the folder build. Sourced by ./reproduce, after system.sh and python.sh.

configure() {
  cmake --preset release --log-level=WARNING -DPython_EXECUTABLE="$PWD/.venv/bin/python" "$@"
}

# CMake refuses a cache from another generator or folder, or one whose compiler has gone.
reclaim_build() {
  if [ -e build/CMakeCache.txt ] && ! configure >/dev/null 2>&1; then
    say "CMake cannot use the settings in build/, so they move to build/CMakeCache.old"
    mv build/CMakeCache.txt build/CMakeCache.old
    rm -rf build/CMakeFiles
  fi
}

build() {
  reclaim_build
  configure "$@"
  cmake --build build
}

run_tests() {
  if [ $# -gt 0 ] && [ "$1" != --quick ]; then
    build
    exec python -m pytest "$@"
  fi
  build -DYEVICK_BUILD_TESTS=ON
  slow='^$' files=tests
  if [ $# -gt 0 ]; then
    shift
    slow="^($(paste -sd '|' tests/unit/slow.txt))" files=$(grep -v '^#' tests/quick.txt)
  fi
  cores=$(python -c 'import os; print(os.cpu_count())')
  ctest --test-dir build --output-on-failure --progress --parallel "$cores" --exclude-regex "$slow"
  # shellcheck disable=SC2086 # one word for each file
  exec python -m pytest --numprocesses "$cores" --dist worksteal $files "$@"
}
