# shellcheck shell=sh
# Installs the system packages that are missing. Sourced by ./reproduce and the CI scripts.
#
# All that a user runs is plain POSIX shell, because macOS has only a very old bash. That shell has
# no local variables, so a function with variables of its own is a subshell.

say() { printf 'reproduce: %s\n' "$*" >&2; }
stop() { say "$@" && exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# Runs a command with its output in logs/setup.log, and shows the end of that if it fails.
quietly() {
  mkdir -p logs
  "$@" >>logs/setup.log 2>&1 || { tail -n 15 logs/setup.log >&2 && false; }
}

# The packages of setup/requirements.txt have wheels for these versions.
is_supported_python() {
  "$1" -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 16))' >/dev/null 2>&1
}

# Without a supported Python this gives python3, which is refused if too old and tried if too new.
choose_python() (
  for name in python3 python3.11 python3.12 python3.13 python3.14 python3.15; do
    if is_supported_python "$name"; then echo "$name" && exit; fi
  done
  echo python3
)
python=$(choose_python)

# The first that this system has. An active conda environment needs no root, so it comes before dnf.
installer() {
  if has apt-get; then
    echo apt
  elif [ -n "${CONDA_PREFIX:-}" ]; then
    echo conda
  elif has brew; then
    echo brew
  elif has dnf; then
    echo dnf
  elif has conda || has mamba || has micromamba; then
    echo conda
  fi
}

# The pinned packages need 3.11, and the Snakemake of a system with 3.10 cannot run the workflow.
refuse_old_python() (
  if has "$python"; then
    version=$("$python" --version 2>&1)
  else
    version=$(apt-cache show --no-all-versions python3 2>/dev/null | sed -n 's/^Version:/Python/p' 2>/dev/null) ||
      true
  fi
  case $version in
    Python\ 3.[0-9].* | Python\ 3.10.*)
      case $(installer) in
        brew) source="with: brew install python" ;;
        dnf) source="with: sudo dnf install python3.12 python3.12-devel" ;;
        *) source="from apt, a module or environment.yml (see docs/installing.md)" ;;
      esac
      stop "$version is too old for the workflow. Put python3.11 or later on the PATH, $source"
      ;;
  esac
)

# The Debian packages whose libraries the build would find; none without CMake or a compiler.
libraries_found() (
  has cmake || exit 0
  scratch=$(mktemp -d)
  cmake -G Ninja -S setup/probe -B "$scratch" 2>&1 | sed -n 's/^-- yevick has //p' | tr '\n' ' '
  rm -rf "$scratch"
)

# is_present KIND ARGUMENT PACKAGE LIBRARIES_FOUND
is_present() {
  case $1 in
    command) has "$2" ;;
    file) [ -e "$2" ] ;;
    compiler) ${CXX:-c++} --version ;;
    library) case " $4" in *" $3 "*) true ;; *) false ;; esac ;;
    gnu-time) has gtime || /usr/bin/time --version ;;
    tex) kpsewhich "$2" ;;
    module) "$python" -c "import $2" ;;
    system-module) /usr/bin/python3 -c "import $2" ;;
    python-header) [ -e "$("$python" -c 'import sysconfig as s; print(s.get_path("include"))')/$2" ] ;;
  esac >/dev/null 2>&1 </dev/null
}

# The rows of setup/packages.txt for some groups. An argument PACKAGE:KIND:ARGUMENT is a further
# row, for what only Debian's developers need.
requirements() (
  for wanted; do
    case $wanted in
      *:*:*) rest=${wanted#*:} && echo "${rest%%:*} ${rest#*:} ${wanted%%:*} - - -" ;;
      *)
        while read -r group row; do
          if [ "$group" = "$wanted" ]; then echo "$row"; fi
        done <setup/packages.txt
        ;;
    esac
  done
)

# missing_packages INSTALLER GROUP...: a list with a space before each name. What that installer
# lacks keeps Debian's name, after a question mark.
missing_packages() (
  chosen=$1 && shift
  requirements "$@" | {
    missing='' libraries='' is_probed=''
    while read -r kind argument apt brew dnf conda; do
      if [ "$kind" = library ] && [ -z "$is_probed" ]; then
        libraries=$(libraries_found </dev/null) is_probed=yes
      fi
      is_present "$kind" "$argument" "$apt" "$libraries" && continue
      case $chosen in brew) name=$brew ;; dnf) name=$dnf ;; conda) name=$conda ;; *) name=$apt ;; esac
      [ "$name" != - ] || name="?$apt"
      case $name in PYTHON*) name=$python${name#PYTHON} ;; esac
      case "$missing " in *" $name "*) ;; *) missing="$missing $name" ;; esac
    done
    echo "$missing"
  }
)

# Without apt, nothing is installed unasked. The user gets the one command that does it.
advise() (
  chosen=$1 && shift
  known='' unknown=''
  for name; do
    case $name in \?*) unknown="$unknown ${name#?}" ;; *) known="$known $name" ;; esac
  done
  case $chosen in
    brew) command="brew install" ;;
    dnf) command="sudo dnf install" ;;
    conda)
      for command in conda mamba micromamba conda; do has $command && break; done
      command="$command install --channel conda-forge"
      ;;
    *) stop "this system has no apt, Homebrew, dnf or conda. Install its equivalents of these" \
      "Debian packages:$known$unknown. See docs/installing.md" ;;
  esac
  [ -z "$known" ] || say "some packages are missing. Install them, and run again: $command$known"
  [ -z "$unknown" ] || say "$chosen has no equivalent of Debian's$unknown; see docs/installing.md"
)

# Takes groups of setup/packages.txt, or rows as `requirements` describes them.
require_system() (
  set -f # a name may start with a question mark
  otherwise="Without root, see docs/installing.md"
  refuse_old_python || exit
  missing=$(missing_packages "$(installer)" "$@")
  [ -n "$missing" ] || exit 0
  if [ "$(installer)" != apt ]; then
    # shellcheck disable=SC2086 # a list of words
    advise "$(installer)" $missing
    exit 1
  fi
  sudo=''
  if [ "$(id -u)" != 0 ]; then
    has sudo || stop "there is no sudo. As root, run: apt-get install$missing. $otherwise"
    sudo=sudo
  fi
  say "about to install with ${sudo:+sudo }apt-get:$missing"
  quietly $sudo apt-get update -qq || say "could not refresh the package lists; trying the old ones"
  refuse_old_python || exit # a bare system learns only now which Python it would get
  # shellcheck disable=SC2086 # a list of words
  quietly $sudo env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends $missing ||
    stop "could not install$missing. $otherwise"
)
