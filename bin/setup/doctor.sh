# shellcheck shell=bash
# The command `doctor`: says what is installed and how to get what is not. It installs nothing.

# finding STATE NAME DETAIL. The states are ok, missing, optional, and check: not known from here.
finding() {
  if ! $ONLY_MISSING; then
    printf '%-9s %-11s %s\n' "$1" "$2" "$3"
  elif [[ $1 == missing ]]; then
    echo "error: $3"
  fi
  [[ $1 != missing ]] || MISSING=$((MISSING + 1))
}

nearest_existing() {
  local path=$1
  while [[ ! -e $path ]]; do path=$(dirname "$path"); done
  echo "$path"
}

free_gigabytes() {
  df -Pk "$1" | awk 'NR == 2 { print int($4 / 1048576) }'
}

# check_installed NAME PATH VARIABLE [SETUP_PREFIX]: set-up's copy, unless VARIABLE names the user's own.
check_installed() {
  local own=${!3:-}
  if [[ -e ${own:-$2} ]]; then
    finding ok "$1" "${own:-$2}"
  elif [[ -n $own ]]; then
    finding missing "$1" "$3 names $own, which does not exist. Fix: unset $3"
  else
    NEEDS_SETUP=true
    finding missing "$1" "Fix: ${4:-}slipstream setup"
  fi
}

check_java() {
  if ! (ensure_java) 2>/dev/null; then
    finding missing Java "No Java $OLDEST_JAVA or newer. $JAVA_ADVICE"
    return
  fi
  ensure_java
  if ((JAVA_MAJOR > NEWEST_JAVA_FOR_NEXTFLOW)); then
    finding missing Java "$JAVA_HOME is Java $JAVA_MAJOR; Nextflow needs $OLDEST_JAVA to $NEWEST_JAVA_FOR_NEXTFLOW. $JAVA_ADVICE"
  elif [[ ! -x $JAVA_HOME/bin/javac && ! -d $(jars_folder) ]]; then
    finding missing Java "$JAVA_HOME has no compiler; building needs a JDK. $JAVA_ADVICE"
  else
    finding ok Java "$JAVA_MAJOR in $JAVA_HOME"
  fi
}

check_cache() {
  local folder
  folder=$(nearest_existing "$SLIPSTREAM_CACHE")
  if [[ -w $folder ]]; then
    finding ok Cache "$SLIPSTREAM_CACHE, $(free_gigabytes "$folder") GB free"
  elif ${NEEDS_SETUP:-false}; then
    finding missing Cache "$SLIPSTREAM_CACHE is read-only. Fix: export SLIPSTREAM_CACHE=/some/folder"
  else
    finding ok Cache "$SLIPSTREAM_CACHE, read-only"
  fi
}

# check_optional NAME WITHOUT COMMAND...
check_optional() {
  local name=$1 without=$2 command found=()
  for command in "${@:3}"; do
    if has "$command"; then found+=("$command"); fi
  done
  if ((${#found[@]} > 0)); then finding ok "$name" "${found[*]}"; else finding optional "$name" "$without"; fi
}

check_glibc() {
  local problem
  if problem=$(glibc_problem); then
    finding missing glibc "$problem"
  elif [[ $OSTYPE == linux* ]]; then
    finding ok glibc "$(getconf GNU_LIBC_VERSION 2>/dev/null)"
  fi
}

# check_native_libraries [cuda]
check_native_libraries() {
  check_installed OpenSlide "$SLIPSTREAM_CACHE/$OPENSLIDE_FOLDER" SLIPSTREAM_OPENSLIDE
  check_installed LibTorch "$(SLIPSTREAM_TORCH=${1:-${SLIPSTREAM_TORCH:-auto}} libtorch_folder)" SLIPSTREAM_LIBTORCH "${1:+SLIPSTREAM_TORCH=$1 }"
}

check_weights() {
  local encoders weights encoder options answer
  encoders=$(setting params.encoder) weights=$(setting params.weights)
  for encoder in $(tr , ' ' <<<"${encoders:-default}"); do
    options=()
    [[ -z $encoders ]] || options=(--encoder "$encoder")
    if answer=$(HF_HUB_OFFLINE=1 "$ROOT/bin/slipstream" download-model-weights ${options[@]+"${options[@]}"} ${weights:+--weights "$weights"} 2>&1); then
      finding ok Weights "${answer##*$'\n'}"
    elif [[ -n $weights || -n ${HF_HUB_OFFLINE:-} || $answer != *HF_HUB_OFFLINE* ]]; then
      finding missing Weights "${answer#error: }"
    else
      finding check Weights "Not cached, so a run with slides fetches them. To try that now: slipstream download-model-weights ${options[*]:-}"
    fi
  done
}

# For `run`, which goes on silently unless something is missing.
require_facility() {
  MISSING=0 ONLY_MISSING=true
  check_facility >&2
  ((MISSING == 0)) || exit 1
}

check_profile() {
  if ((MISSING > 0)); then
    finding check Profile "Not read until the above is mended"
    return
  fi
  SLIPSTREAM_NEXTFLOW=${SLIPSTREAM_NEXTFLOW:-$SLIPSTREAM_CACHE/$NEXTFLOW_FOLDER/nextflow} resolve_settings "$@"
  check_facility
  if ! $IN_IMAGE; then
    if $NEEDS_GPU; then check_native_libraries cuda; else check_native_libraries; fi
  fi
  check_weights
}

check_machine() {
  check_native_libraries
  check_glibc
  check_optional Maven "Set-up fetches it when it needs it" mvn
  if find_gpus; then finding ok GPU "$GPU_STATE"; else finding optional GPU "$GPU_STATE; the CPU is used"; fi
  check_optional Containers "No engine; tasks run directly" docker podman singularity apptainer
  check_optional Scheduler "None; tasks run on this machine" sbatch qsub bsub
}

run_doctor() {
  if (($# > 0)) && [[ ! " $* " =~ \ --?profile[\ =][^-\ ] || " $* " =~ \ (-h|--help)\  ]]; then
    echo "Usage: slipstream doctor [--profile NAME,... [OPTIONS OF run]]"
    echo "Says what is installed, what is missing and the fix. Exits 1 if anything needed is missing."
    echo "With --profile it also checks that run's work folder, scheduler, queues, images, GPU and weights."
    echo "Give it that run's --queue, --gpu_queue, --container and --gpu_container, if it has any."
    [[ " $* " =~ \ (-h|--help)\  ]] || exit 2
    return
  fi
  MISSING=0 ONLY_MISSING=false
  check_java
  check_installed "Task jars" "$(jars_folder)" SLIPSTREAM_JARS
  check_installed Nextflow "$SLIPSTREAM_CACHE/$NEXTFLOW_FOLDER" SLIPSTREAM_NEXTFLOW
  if (($# > 0)); then check_profile "$@"; else check_machine; fi
  check_cache
  ((MISSING == 0))
}
