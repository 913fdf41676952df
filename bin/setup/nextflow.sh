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

ensure_nextflow() {
  if [[ -z ${SLIPSTREAM_NEXTFLOW:-} ]]; then
    ((JAVA_MAJOR <= NEWEST_JAVA_FOR_NEXTFLOW)) ||
      die "Nextflow $NEXTFLOW_VERSION needs Java $OLDEST_JAVA to $NEWEST_JAVA_FOR_NEXTFLOW, and only Java $JAVA_MAJOR was found. $JAVA_ADVICE"
    install_once "$NEXTFLOW_FOLDER" install_nextflow || exit 1
    SLIPSTREAM_NEXTFLOW=$SLIPSTREAM_CACHE/$NEXTFLOW_FOLDER/nextflow
  fi
  export SLIPSTREAM_NEXTFLOW
}
