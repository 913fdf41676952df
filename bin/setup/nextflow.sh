# shellcheck shell=bash
# Installs the pinned Nextflow and sets SLIPSTREAM_NEXTFLOW to its launcher.

NEXTFLOW_VERSION=25.04.4
NEXTFLOW_FOLDER=nextflow-$NEXTFLOW_VERSION

install_nextflow() {
  local folder=$1 scratch=$2
  say "Fetching Nextflow $NEXTFLOW_VERSION"
  cp "$ROOT/bin/setup/nextflow.pom.xml" "$scratch/pom.xml" &&
    cp "$ROOT/bin/setup/nextflow" "$folder/" &&
    (cd "$scratch" && maven_or_die Nextflow "$scratch/maven.log" "$DEPENDENCY_PLUGIN:copy-dependencies" \
      "-Dnextflow.version=$NEXTFLOW_VERSION" -DincludeScope=runtime "-DoutputDirectory=$folder/lib")
}

# A class-data archive from a trial run shortens every later start. Nothing is lost if it fails.
# -Xbatch leaves no method queued for compilation, which Java 17 would never compile again.
archive_nextflow_classes() {
  say "Preparing Nextflow for quick starts"
  cat >"$2/main.nf" <<'EOF'
process TRIAL {
    publishDir 'out', mode: 'copy'
    input:
    tuple val(name), path(file)
    output:
    path 'made'
    script:
    "touch made"
}
workflow {
    TRIAL(channel.of(1).combine(channel.fromPath('main.nf')).filter { row -> row }).toSortedList().map { all -> all }
}
EOF
  echo 'trace.enabled = true' >"$2/nextflow.config"
  (cd "$2" && NXF_OPTS='-Xbatch -XX:ArchiveClassesAtExit=classes.jsa' "$SLIPSTREAM_NEXTFLOW" -C nextflow.config run main.nf >log 2>&1 &&
    mv classes.jsa "$1/") || true
}

ensure_nextflow() {
  has ps || die "Nextflow needs the command ps. Install it: $(install_advice procps procps-ng)"
  if [[ -z ${SLIPSTREAM_NEXTFLOW:-} ]]; then
    ((JAVA_MAJOR <= NEWEST_JAVA_FOR_NEXTFLOW)) ||
      die "Nextflow $NEXTFLOW_VERSION needs Java $OLDEST_JAVA to $NEWEST_JAVA_FOR_NEXTFLOW, and only Java $JAVA_MAJOR was found. $JAVA_ADVICE"
    install_once "$NEXTFLOW_FOLDER" install_nextflow || exit 1
    SLIPSTREAM_NEXTFLOW=$SLIPSTREAM_CACHE/$NEXTFLOW_FOLDER/nextflow
    local classes=$NEXTFLOW_FOLDER-java$JAVA_MAJOR
    if [[ -w $SLIPSTREAM_CACHE ]]; then install_once "$classes" archive_nextflow_classes; fi
    export SLIPSTREAM_NEXTFLOW_CLASSES=$SLIPSTREAM_CACHE/$classes/classes.jsa
  fi
  export SLIPSTREAM_NEXTFLOW
}
