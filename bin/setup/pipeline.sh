# shellcheck shell=bash
# The commands `setup` and `run`.

ensure_task_needs() {
  ensure_java
  ensure_jars
  ensure_openslide
  ensure_libtorch
}

print_jar_checksums() {
  local sum jar
  (cd "$SLIPSTREAM_JARS" && checksum 256 slipstream-*.jar) | while read -r sum jar; do
    jar=${jar#slipstream-}
    echo "${jar%.jar} ${sum:0:16}"
  done
}

# Local tasks share out the GPUs, unless --device names one.
print_local_gpus() {
  [[ $EXECUTOR == local && $(setting params.device) =~ ^(auto|cuda|gpu)$ ]] || return 0
  if ! $NEEDS_GPU; then
    ! $IN_IMAGE && is_cuda_build "${SLIPSTREAM_LIBTORCH:-}" && find_gpus || return 0
  fi
  [[ -z ${GPUS:-} ]] || echo "SLIPSTREAM_GPUS=$GPUS"
}

# Installs what tasks outside an image need, and prints their environment as NAME=VALUE: some
# schedulers pass none on, and compute nodes must not start installing.
prepare_tasks() {
  local name
  if ! $IN_IMAGE; then
    ensure_java
    ensure_jars
    ensure_openslide
    if [[ $(setting needsLibTorch) != false ]]; then
      if $NEEDS_GPU; then export SLIPSTREAM_TORCH=cuda; fi
      ensure_libtorch
    fi
    for name in JAVA_HOME SLIPSTREAM_{CACHE,JARS,OPENSLIDE,LIBTORCH,JAVA_OPTS}; do
      [[ -z ${!name:-} ]] || echo "$name=${!name}"
    done
  fi
  print_local_gpus
}

run_setup() {
  case ${1:-} in
    '')
      ensure_java
      ensure_nextflow
      ensure_task_needs
      say "Everything is ready in $SLIPSTREAM_CACHE"
      ;;
    # These two are for main.nf, which may run under the user's own Nextflow.
    --checksums)
      ensure_java
      ensure_jars
      print_jar_checksums
      ;;
    --for-run)
      take_settings "$(cat)"
      require_facility
      prepare_tasks
      ;;
    -h | --help)
      echo "Usage: slipstream setup"
      echo "Fetches and builds whatever is missing into $SLIPSTREAM_CACHE (set SLIPSTREAM_CACHE to move it)."
      ;;
    *) die "setup takes no option $1" ;;
  esac
}

run_pipeline() {
  if [[ $# == 0 || " $* " =~ \ (-h|--help)\  ]]; then
    run_command core parameters --schema "$ROOT/nextflow_schema.json" --describe
  fi
  ensure_java
  ensure_jars
  ensure_nextflow
  # Nextflow turns to the cloud before main.nf can check anything.
  if [[ " $* " =~ \ -profile[\ =][^\ ]*(aws|google|azure)batch|\ -(w|work-dir)[\ =][a-z0-9]+:// ]]; then
    resolve_settings "$@"
    require_facility
  fi
  # Groovy would drop its parser's cache between modules, and Java collect in full as classes load.
  export NXF_OPTS="-Dgroovy.antlr4.cache.threshold=100000 -XX:MetaspaceSize=256m -XX:OldSize=256m ${NXF_OPTS:-}"
  exec "$SLIPSTREAM_NEXTFLOW" run "$ROOT/main.nf" "$@"
}
