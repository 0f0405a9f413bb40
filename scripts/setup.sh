# Sourced by the other scripts, from the root of the checkout: installs what is missing.

VENV=.venv
PDF_PACKAGES=(libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0)

# install_system PACKAGE...: with apt, or else says what to type and fails.
install_system() {
  local sudo=()
  if [ "$(id -u)" != 0 ]; then
    # Without a terminal, sudo must not wait for a password.
    if [ -t 0 ]; then sudo=(sudo); else sudo=(sudo -n); fi
  fi
  echo "Installing $*"
  if command -v apt-get >/dev/null &&
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive sh -c \
      'apt-get update -qq; apt-get install -y -qq --no-install-recommends "$@" >/dev/null' sh "$@"; then
    return
  fi
  echo "They could not be installed from here. On Debian or Ubuntu, type:" >&2
  echo "    sudo apt-get update && sudo apt-get install $*" >&2
  return 1
}

find_python() {
  local name
  for name in "${PYTHON:-python3}" python3.14 python3.13 python3.12 python3.11; do
    if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      echo "$name"
      return
    fi
  done
  echo "Polveri needs Python 3.11 or newer. Install it, or name it in PYTHON." >&2
  return 1
}

make_venv() {
  local python
  python=$(find_python)
  if ! "$python" -c 'import ensurepip' 2>/dev/null; then
    install_system "$("$python" -c 'import sys; print("python3.%d-venv" % sys.version_info[1])')"
  fi
  "$python" -m venv --clear "$VENV"
}

# prepare_python REQUIREMENTS: does nothing if that file is installed as it stands.
prepare_python() {
  local stamp="$VENV/installed-${1%.txt}" wanted
  wanted=$({ pwd; cat "$1" pyproject.toml; } | cksum)
  if [ -x "$VENV/bin/python" ] && [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ]; then
    return
  fi
  "$VENV/bin/python" -m pip --version >/dev/null 2>&1 || make_venv
  echo "Installing the Python packages in $VENV. This takes a minute or two, once."
  "$VENV/bin/python" -m pip install --quiet --disable-pip-version-check -r "$1"
  "$VENV/bin/python" -m pip install --quiet --disable-pip-version-check --no-deps -e .
  echo "$wanted" >"$stamp"
}

prepare_pdf() {
  "$VENV/bin/python" -S -c 'import ctypes, sys; [ctypes.CDLL(name) for name in sys.argv[1:]]' \
    libpango-1.0.so.0 libpangoft2-1.0.so.0 libharfbuzz-subset.so.0 2>/dev/null ||
    install_system "${PDF_PACKAGES[@]}"
}

prepare_chromium() {
  if [ -z "${CHROMIUM:-}" ] && ! command -v chromium >/dev/null; then
    if grep -qs '^ID=ubuntu' /etc/os-release; then
      # Ubuntu has Chromium only as a snap, so Playwright's own is used.
      "$VENV/bin/playwright" install --with-deps chromium
    else
      install_system chromium
    fi
  fi
}

# Keeps a developer's tools away from the real data.
use_scratch_data() {
  POLVERI_DATA_DIR=$(mktemp -d)
  export POLVERI_DATA_DIR
  trap 'rm -rf "$POLVERI_DATA_DIR"' EXIT
}
