# shellcheck shell=bash
# What NVIDIA's driver says about this machine's GPUs.

# Of LibTorch's build for CUDA 12.8.
OLDEST_GPU_DRIVER=525
LOWEST_GPU_CAPABILITY=7.5

# is_older VERSION LIMIT, by their first two numbers. What is not a version is not older.
is_older() {
  local pattern='^([0-9]+)\.?([0-9]*)' major minor
  [[ $1 =~ $pattern ]] || return 1
  major=${BASH_REMATCH[1]} minor=${BASH_REMATCH[2]:-0}
  [[ $2 =~ $pattern ]]
  ((10#$major < BASH_REMATCH[1] || (10#$major == BASH_REMATCH[1] && 10#$minor < ${BASH_REMATCH[2]:-0})))
}

has_gpu() {
  [[ ${CUDA_VISIBLE_DEVICES-all} && ${CUDA_VISIBLE_DEVICES:-} != -1 ]] && has nvidia-smi &&
    [[ $(nvidia-smi -L 2>/dev/null) == GPU* ]]
}

ask_driver() {
  nvidia-smi "--query-gpu=$1" --format=csv,noheader 2>/dev/null
}

# find_gpus [any]: sets GPUS to those that tasks may use, as CUDA_VISIBLE_DEVICES lists them, and
# GPU_STATE to what they are or why there is none. `any` is for a LibTorch of the user's own, which
# may serve older cards.
# shellcheck disable=SC2034 # Callers show GPU_STATE.
find_gpus() {
  local driver id capability name
  GPUS='' GPU_STATE="No NVIDIA driver answers, or CUDA_VISIBLE_DEVICES hides every GPU"
  has_gpu || return 1
  driver=$(ask_driver driver_version | sed -n 1p) || true
  if [[ -z ${1:-} ]] && is_older "$driver" "$OLDEST_GPU_DRIVER"; then
    GPU_STATE="The NVIDIA driver is $driver, and CUDA 12 needs $OLDEST_GPU_DRIVER or newer"
    return 1
  fi
  while IFS=', ' read -r id capability name; do
    if [[ -n ${1:-} ]] || ! is_older "$capability" "$LOWEST_GPU_CAPABILITY"; then
      GPUS+=${GPUS:+,}$id GPU_STATE="$name, compute capability $capability, driver $driver"
    elif [[ -z $GPUS ]]; then
      GPU_STATE="$name has compute capability $capability, and LibTorch needs $LOWEST_GPU_CAPABILITY or more"
    fi
  done < <(ask_driver uuid,compute_cap,name)
  [[ -n $GPUS ]] && GPUS=${CUDA_VISIBLE_DEVICES:-$GPUS}
}
