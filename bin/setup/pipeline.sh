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

run_setup() {
  case ${1:-} in
    '')
      ensure_task_needs
      ensure_nextflow
      say "Everything is ready in $SLIPSTREAM_CACHE"
      ;;
    # For main.nf, which may run under the user's own Nextflow.
    --checksums)
      ensure_task_needs
      print_jar_checksums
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
  ensure_task_needs
  ensure_nextflow
  exec "$SLIPSTREAM_NEXTFLOW" run "$ROOT/main.nf" "$@"
}
