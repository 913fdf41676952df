# shellcheck shell=bash
# Installs LibTorch and sets SLIPSTREAM_LIBTORCH to the folder of its libraries.

LIBTORCH_VERSION=2.7.1

install_libtorch() {
  local folder=$1 scratch=$2 platform
  case $(uname -sm) in
    "Linux x86_64") platform=linux-x86_64 ;;
    "Darwin arm64") platform=osx-aarch64 ;;
    *) die "no LibTorch build is known for $(uname -sm). Install LibTorch $LIBTORCH_VERSION, then: export SLIPSTREAM_LIBTORCH=/its/lib" ;;
  esac
  say "Fetching LibTorch $LIBTORCH_VERSION (about 130 MB)"
  maven_fetch "ai.djl.pytorch:pytorch-native-cpu:$LIBTORCH_VERSION:jar:$platform" "$scratch" &&
    unpack_zip "$scratch"/pytorch-native-cpu*.jar "$scratch" &&
    mv "$scratch/pytorch/cpu/$platform"/* "$folder/"
}

ensure_libtorch() {
  if [[ -z ${SLIPSTREAM_LIBTORCH:-} ]]; then
    install_once "libtorch-$LIBTORCH_VERSION-cpu" install_libtorch || exit 1
    SLIPSTREAM_LIBTORCH=$SLIPSTREAM_CACHE/libtorch-$LIBTORCH_VERSION-cpu
  fi
  export SLIPSTREAM_LIBTORCH
}
