# shellcheck shell=bash
# The cache, and installing into it so that concurrent or killed starts do no harm.

# An offline bundle brings its own cache.
[[ ! -d $ROOT/cache ]] || SLIPSTREAM_CACHE=${SLIPSTREAM_CACHE:-$ROOT/cache}
SLIPSTREAM_CACHE=${SLIPSTREAM_CACHE:-${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/slipstream}
[[ $SLIPSTREAM_CACHE == /* ]] || SLIPSTREAM_CACHE=$PWD/$SLIPSTREAM_CACHE
export SLIPSTREAM_CACHE

say() {
  echo "[set-up] $*" >&2
}

die() {
  echo "error: $*" >&2
  exit 1
}

has() {
  command -v "$1" >/dev/null 2>&1
}

# checksum BITS [FILE...]
checksum() {
  if has "sha$1sum"; then "sha$1sum" "${@:2}"; else shasum -a "$@"; fi
}

# install_advice DEBIAN_PACKAGE OTHER_NAME: the one command that installs it on this machine.
install_advice() {
  if has apt-get; then
    echo "sudo apt-get install $1"
  elif has brew; then
    echo "brew install $2"
  else
    echo "conda install -c conda-forge $2"
  fi
}

# install_once NAME FUNCTION: unless the cache has NAME, FUNCTION fills the empty folder that it is
# given, which then becomes NAME. Its second argument is a scratch folder. FUNCTION must die or
# return non-zero on failure.
install_once() {
  local target=$SLIPSTREAM_CACHE/$1 fill=$2
  [[ ! -d $target ]] || return 0
  { mkdir -p "${target%/*}" && [[ -w ${target%/*} ]]; } 2>/dev/null ||
    die "cannot write to $SLIPSTREAM_CACHE. Choose another cache: export SLIPSTREAM_CACHE=/some/folder"
  (
    if has flock && ! flock -n 9; then
      say "Waiting for another start that is installing $1"
      flock 9
    fi
    [[ ! -d $target ]] || exit 0
    staging=$(mktemp -d "${target%/*}/.partial.XXXXXX") || exit 1
    trap 'rm -rf "$staging"' EXIT
    trap 'exit 130' INT TERM
    mkdir "$staging/${target##*/}" "$staging/.scratch" || exit 1
    "$fill" "$staging/${target##*/}" "$staging/.scratch" || exit 1
    # Without flock another start may have won; its copy is as good.
    mv "$staging/${target##*/}" "${target%/*}/" 2>/dev/null || [[ -d $target ]]
  ) 9>>"$target.lock" </dev/null >&2
}

# unpack_zip ARCHIVE FOLDER; a JDK always has jar, but not every machine has unzip.
unpack_zip() {
  (cd "$2" && "$JAVA_HOME/bin/jar" xf "$1")
}
