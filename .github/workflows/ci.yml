name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  virial:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 15
    steps:
      # Without git the checkout is a bare archive, and the provenance has no commit.
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: ./reproduce virial
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: virial
          path: results/checks/virial.*
  ci:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    steps:
      # Without git the checkout is a bare archive, and the provenance has no commit.
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: results
          path: |
            results/
            logs/
  macos:
    runs-on: macos-15
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install the libraries, and the programs that the tests use
        run: |
          brew install boost catch2 ccache cmake eigen mpfr muparser ninja nlohmann-json poppler texlive
          echo "CMAKE_PREFIX_PATH=$(brew --prefix)" >>"$GITHUB_ENV"
      - run: ./reproduce results
      - run: ./reproduce test
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: results-macos
          path: |
            results/
            logs/
  wheel:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: tests/systems/wheel
      - uses: actions/upload-artifact@v4
        with:
          name: wheel
          path: dist/*.whl
          if-no-files-found: error
  cibuildwheel:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: pipx run cibuildwheel==4.4.0 --archs native --output-dir dist
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.runner }}
          path: dist/*.whl
          if-no-files-found: error
