# shellcheck shell=bash
# Installs libopenslide and sets SLIPSTREAM_OPENSLIDE to its file.

# The OpenSlide project's own self-contained build. Only the library is taken from the wheel.
OPENSLIDE_WHEEL=openslide-bin==4.0.1.2

fetch_openslide_wheel() {
  local folder=$1 scratch=$2 pip
  if has pip3; then pip=pip3; elif has pip; then pip=pip; else return 1; fi
  "$pip" download --quiet --no-deps --only-binary=:all: --disable-pip-version-check \
    --dest "$scratch" "$OPENSLIDE_WHEEL" >"$scratch/pip.log" 2>&1 || return 1
  unpack_zip "$scratch"/openslide_bin*.whl "$scratch" && cp "$scratch"/openslide_bin/libopenslide* "$folder/"
}

install_openslide() {
  say "Fetching OpenSlide"
  fetch_openslide_wheel "$1" "$2" ||
    die "OpenSlide could not be fetched. Install it: sudo apt-get install libopenslide0"
}

ensure_openslide() {
  if [[ -z ${SLIPSTREAM_OPENSLIDE:-} ]]; then
    install_once openslide-4.0.1 install_openslide || exit 1
    local found=("$SLIPSTREAM_CACHE"/openslide-4.0.1/libopenslide*)
    SLIPSTREAM_OPENSLIDE=${found[0]}
  fi
  export SLIPSTREAM_OPENSLIDE
}
