# shellcheck shell=bash
# The command `package`: a release archive with its jars, or a bundle that needs no network.

# Entries of the project that an installation needs; the launcher reads the two files of each module.
list_installed_files() {
  printf '%s\n' LICENSE README.md bin conf containers docs main.nf modules nextflow.config \
    nextflow_schema.json java-tasks/jobs.txt java-tasks/*/commands.txt java-tasks/*/jvm.options
}

run_package() {
  local output='' offline=false version name staging
  while (($# > 0)); do
    case $1 in
      --output) output=${2:?--output needs a folder} && shift ;;
      --offline) offline=true ;;
      -h | --help)
        echo "Usage: slipstream package --output DIR [--offline]"
        echo "Writes slipstream-VERSION.tar.gz, which runs without building."
        echo "--offline adds Nextflow, OpenSlide and LibTorch for this platform: only Java is then needed."
        return
        ;;
      *) die "package takes no option $1" ;;
    esac
    shift
  done
  [[ -n $output ]] || die "package needs --output DIR"
  ensure_java
  ensure_jars
  version=$("$ROOT/bin/slipstream" --version)
  name=slipstream-$version
  mkdir -p "$output"
  staging=$(mktemp -d "$output/.partial.XXXXXX")
  # shellcheck disable=SC2064 # the variable is local
  trap "rm -rf $(printf %q "$staging")" EXIT
  mkdir -p "$staging/$name/jars"
  (cd "$ROOT" && list_installed_files | tar -T - -cf -) | tar -C "$staging/$name" -xf -
  cp "$SLIPSTREAM_JARS"/slipstream-*.jar "$staging/$name/jars/"
  local archive=$name.tar.gz
  if $offline; then
    ensure_task_needs
    ensure_nextflow
    mkdir "$staging/$name/cache"
    cp -RL "${SLIPSTREAM_NEXTFLOW%/*}" "$SLIPSTREAM_CACHE/$OPENSLIDE_FOLDER" "$SLIPSTREAM_LIBTORCH" "$staging/$name/cache/"
    archive=$name-offline.tar.gz
  fi
  chmod -R u+w,a+rX "$staging/$name"
  tar -C "$staging" -cf - "$name" | gzip -1 >"$staging/$archive"
  mv "$staging/$archive" "$output/"
  echo "$output/$archive"
}
