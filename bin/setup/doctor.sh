# shellcheck shell=bash
# The command `doctor`: says what is installed and how to get what is not. It installs nothing.

# finding STATE NAME DETAIL
finding() {
  printf '%-9s %-11s %s\n' "$1" "$2" "$3"
  [[ $1 != missing ]] || MISSING=$((MISSING + 1))
}

# check_installed NAME PATH VARIABLE: set-up's copy, unless VARIABLE names the user's own.
check_installed() {
  local own=${!3:-}
  if [[ -e ${own:-$2} ]]; then
    finding ok "$1" "${own:-$2}"
  elif [[ -n $own ]]; then
    finding missing "$1" "$3 names $own, which does not exist. Fix: unset $3"
  else
    finding missing "$1" "Fix: slipstream setup"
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
  local folder=$SLIPSTREAM_CACHE
  while [[ ! -e $folder ]]; do folder=$(dirname "$folder"); done
  if [[ -w $folder ]]; then
    finding ok Cache "$SLIPSTREAM_CACHE, $(df -Pk "$folder" | awk 'NR == 2 { print int($4 / 1048576) }') GB free"
  elif ((MISSING > 0)); then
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

run_doctor() {
  if (($# > 0)); then
    echo "Usage: slipstream doctor"
    echo "Says what is installed, what is missing and the fix. Exits 1 if anything needed is missing."
    [[ $1 == -h || $1 == --help ]]
    return
  fi
  MISSING=0
  check_java
  check_installed "Task jars" "$(jars_folder)" SLIPSTREAM_JARS
  check_installed Nextflow "$SLIPSTREAM_CACHE/$NEXTFLOW_FOLDER" SLIPSTREAM_NEXTFLOW
  check_installed OpenSlide "$SLIPSTREAM_CACHE/$OPENSLIDE_FOLDER" SLIPSTREAM_OPENSLIDE
  check_installed LibTorch "$(libtorch_folder)" SLIPSTREAM_LIBTORCH
  check_cache
  check_optional Maven "Set-up fetches it when it needs it" mvn
  check_optional GPU "No NVIDIA driver; tiles are embedded on the CPU" nvidia-smi
  check_optional Containers "No engine; tasks run directly" docker podman singularity apptainer
  check_optional Scheduler "None; tasks run on this machine" sbatch qsub bsub
  ((MISSING == 0))
}
