# shellcheck shell=bash
# Installs libopenslide and sets SLIPSTREAM_OPENSLIDE to its file.

OPENSLIDE_WHEEL=openslide-bin==4.0.1.2
OPENSLIDE_FOLDER=openslide-4.0.1

# The OpenSlide project's own self-contained build. Only the library is taken from the wheel.
fetch_openslide_wheel() {
  local folder=$1 scratch=$2
  fetch_wheel "$OPENSLIDE_WHEEL" "$scratch" && cp "$scratch"/openslide_bin/libopenslide* "$folder/"
}

link_installed_openslide() {
  local library
  for library in {"${CONDA_PREFIX:-/usr}"/lib,/usr/local/lib,/opt/homebrew/lib,/usr/lib64,/usr/lib/*-linux-gnu}/libopenslide{.so.1,.1.dylib,.so.0}; do
    if [[ -f $library ]]; then
      ln -s "$library" "$1/"
      return
    fi
  done
  return 1
}

# Debian 12 and Ubuntu 24.04 have OpenSlide 3.4.1, which reads everything but DICOM.
unpack_debian_openslide() {
  local folder=$1 tree=$2/tree
  unpack_debian "$tree" "$2" libopenslide1 || unpack_debian "$tree" "$2" libopenslide0 || return 1
  mkdir "$folder/dependencies" &&
    find "$tree" -name 'lib*.so.*' -exec cp -P {} "$folder/dependencies/" \; &&
    (cd "$folder" && ln -s dependencies/libopenslide.so.? .)
}

install_openslide() {
  say "Fetching OpenSlide"
  fetch_openslide_wheel "$1" "$2" || link_installed_openslide "$1" || unpack_debian_openslide "$1" "$2" ||
    die "OpenSlide could not be fetched. Install it: $(install_advice libopenslide-dev openslide)"
}

ensure_openslide() {
  if [[ -z ${SLIPSTREAM_OPENSLIDE:-} ]]; then
    local folder=$SLIPSTREAM_CACHE/$OPENSLIDE_FOLDER
    install_once "$OPENSLIDE_FOLDER" install_openslide || exit 1
    local found=("$folder"/libopenslide*)
    SLIPSTREAM_OPENSLIDE=${found[0]}
  fi
  local dependencies=${SLIPSTREAM_OPENSLIDE%/*}/dependencies
  if [[ -d $dependencies && ${LD_LIBRARY_PATH:-} != "$dependencies"* ]]; then
    export LD_LIBRARY_PATH=$dependencies${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
  fi
  export SLIPSTREAM_OPENSLIDE
}
