# shellcheck shell=bash
# Installs LibTorch and sets SLIPSTREAM_LIBTORCH to the folder of its libraries.
# SLIPSTREAM_TORCH chooses the build: cpu, cuda, or auto (cuda where a GPU can run it).

LIBTORCH_VERSION=2.7.1
LIBTORCH_CUDA=cu128
DJL_VERSION=0.36.0
OLDEST_GLIBC=2.29

# install_djl_binding FOLDER SCRATCH PLATFORM/BUILD: beside LibTorch, so that no command has to
# unpack it, and a read-only cache serves.
install_djl_binding() {
  maven_fetch "ai.djl.pytorch:pytorch-jni:$LIBTORCH_VERSION-$DJL_VERSION" "$2" &&
    unpack_zip "$2"/pytorch-jni*.jar "$2" &&
    mv "$2/jnilib/$3"/* "$1/"
}

install_cpu_libtorch() {
  local folder=$1 scratch=$2 platform
  case $(uname -sm) in
    "Linux x86_64") platform=linux-x86_64 ;;
    "Linux aarch64") platform=linux-aarch64 ;;
    "Darwin arm64") platform=osx-aarch64 ;;
    *) die "no LibTorch build is known for $(uname -sm). Install LibTorch $LIBTORCH_VERSION, then: export SLIPSTREAM_LIBTORCH=/its/lib" ;;
  esac
  say "Fetching LibTorch $LIBTORCH_VERSION (about 130 MB)"
  maven_fetch "ai.djl.pytorch:pytorch-native-cpu:$LIBTORCH_VERSION:jar:$platform" "$scratch" &&
    unpack_zip "$scratch"/pytorch-native-cpu*.jar "$scratch" &&
    mv "$scratch/pytorch/cpu/$platform"/* "$folder/" &&
    install_djl_binding "$folder" "$scratch" "$platform/cpu"
}

# The CUDA build is too large for Maven. DJL publishes it file by file, with a list.
install_cuda_libtorch() {
  local folder=$1 scratch=$2 file name
  local site=${SLIPSTREAM_CUDA_SITE:-https://publish.djl.ai/pytorch/$LIBTORCH_VERSION}
  local get=(curl --fail --silent --show-error --location --connect-timeout 15 --retry 2)
  local advice="Unpack LibTorch $LIBTORCH_VERSION for CUDA 12.8 from pytorch.org, then: export SLIPSTREAM_LIBTORCH=/its/lib"
  [[ $(uname -sm) == "Linux x86_64" ]] || die "LibTorch for CUDA needs Linux on x86-64"
  # libcaffe2_nvrtc is the one library that links to the driver, and nothing uses it.
  "${get[@]}" "$site/files.txt" | grep "^$LIBTORCH_CUDA/linux-x86_64/.*\.gz$" | grep -v libcaffe2_nvrtc >"$scratch/files" ||
    die "could not get the list of LibTorch's CUDA files from $site. $advice"
  say "Fetching LibTorch $LIBTORCH_VERSION for CUDA (several GB)"
  while read -r file; do
    name=${file##*/}
    name=${name//%2B/+}
    say "  ${name%.gz}"
    "${get[@]}" "$site/$file" | gunzip >"$folder/${name%.gz}" || die "could not get $site/$file. $advice"
  done <"$scratch/files"
  install_djl_binding "$folder" "$scratch" "linux-x86_64/$LIBTORCH_CUDA"
}

is_cuda_build() {
  [[ -e $1/libtorch_cuda.so ]]
}

# Prints why LibTorch cannot start on this machine's C library, or fails if it can.
glibc_problem() {
  local glibc
  [[ ${SLIPSTREAM_LIBTORCH:-$SLIPSTREAM_CACHE/} == "$SLIPSTREAM_CACHE"/* ]] &&
    glibc=$(getconf GNU_LIBC_VERSION 2>/dev/null) && is_older "${glibc#glibc }" "$OLDEST_GLIBC" &&
    echo "Slides and MiMSI need glibc $OLDEST_GLIBC for LibTorch, and this machine has $glibc. Fix: run in the image, as with -profile apptainer"
}

# The folder in the cache that serves this machine, whether or not it is installed yet.
libtorch_folder() {
  local cuda=$SLIPSTREAM_CACHE/libtorch-$LIBTORCH_VERSION-$LIBTORCH_CUDA
  local cpu=$SLIPSTREAM_CACHE/libtorch-$LIBTORCH_VERSION-cpu
  case ${SLIPSTREAM_TORCH:-auto} in
    cpu) echo "$cpu" ;;
    cuda) echo "$cuda" ;;
    # The CUDA build runs on CPUs too, and is all that a CUDA image or bundle holds.
    auto) if [[ -d $cuda && ! -d $cpu ]] || find_gpus; then echo "$cuda"; else echo "$cpu"; fi ;;
    *) die "SLIPSTREAM_TORCH must be auto, cpu or cuda, not '$SLIPSTREAM_TORCH'" ;;
  esac
}

ensure_libtorch() {
  local folder=${SLIPSTREAM_LIBTORCH:-} problem
  if problem=$(glibc_problem); then die "$problem"; fi
  if [[ -z $folder ]]; then
    folder=$(libtorch_folder) || exit 1
    if [[ $folder == *-cpu ]]; then
      if [[ ${SLIPSTREAM_TORCH:-auto} == auto ]] && has_gpu && ! find_gpus; then
        echo "warning: $GPU_STATE, so the CPU is used (SLIPSTREAM_TORCH=cpu silences this)" >&2
      fi
      install_once "${folder##*/}" install_cpu_libtorch || exit 1
    elif [[ ${SLIPSTREAM_TORCH:-auto} == cuda ]]; then
      install_once "${folder##*/}" install_cuda_libtorch || exit 1
    elif ! (install_once "${folder##*/}" install_cuda_libtorch) 2> >(sed 's/^error: /[set-up] /' >&2); then
      echo "warning: a GPU is here, but LibTorch for CUDA is not, so the CPU is used (SLIPSTREAM_TORCH=cpu stops trying)" >&2
      SLIPSTREAM_TORCH=cpu ensure_libtorch
      return
    fi
  fi
  export SLIPSTREAM_LIBTORCH=$folder
}
