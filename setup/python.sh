# shellcheck shell=sh disable=SC2154 # system.sh chooses $python
# Makes .venv and activates it. Sourced by ./reproduce and the CI scripts, after system.sh.

install_pinned() {
  quietly .venv/bin/python -m pip install --quiet --disable-pip-version-check --retries 2 \
    --requirement "$1"
}

# Debian's packages are older, and enough to reproduce the paper.
make_venv_from_debian() {
  require_system snakemake:system-module:snakemake python3-matplotlib:system-module:matplotlib \
    python3-scipy:system-module:scipy python3-pytest:system-module:pytest \
    python3-cbor2:system-module:cbor2 python3-pytest-xdist:system-module:xdist
  /usr/bin/python3 -m venv --clear --without-pip --system-site-packages .venv
  # Snakemake 7 does not look for the default profile by itself.
  cat >.venv/bin/snakemake <<'SCRIPT'
#!/bin/sh
bin=$(dirname "$0")
exec "$bin/python" -m snakemake --profile "$bin/../../profiles/default" "$@"
SCRIPT
  chmod +x .venv/bin/snakemake
}

require_python() {
  # Written last, so that a set-up that was killed, or a checkout that has moved, starts again.
  stamp=.venv/complete
  wanted="$PWD $(cksum <setup/requirements.txt)"
  if [ ! -x .venv/bin/python ] || [ ! -e $stamp ] || [ "$(cat $stamp)" != "$wanted" ]; then
    say "about to install the Python packages of setup/requirements.txt into .venv"
    if ! { "$python" -m venv --clear .venv && install_pinned setup/requirements.txt; }; then
      is_supported_python "$python" ||
        stop "that failed, probably because the packages have no wheels for $("$python" --version)." \
          "Put one of python3.11 to python3.15 on the PATH"
      { has apt-get && is_supported_python /usr/bin/python3; } ||
        stop "that failed, and the system's own Python packages cannot stand in." \
          "Run again when a Python index answers"
      say "that failed, so using Debian's Python packages. Delete .venv to try again later."
      make_venv_from_debian
    fi
    # Lets this Python import the package that the build leaves in build/python.
    printf '%s\n' "$PWD/build/python" \
      >"$(.venv/bin/python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')/yevick.pth"
    printf '%s\n' "$wanted" >"$stamp"
  fi
  export VIRTUAL_ENV="$PWD/.venv" PATH="$PWD/.venv/bin:$PATH"
}
