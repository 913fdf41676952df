# shellcheck shell=bash
# Loads the set-up functions. The caller sets ROOT to the project's folder.

# shellcheck source=bin/setup/cache.sh
source "$ROOT/bin/setup/cache.sh"
# shellcheck source=bin/setup/packages.sh
source "$ROOT/bin/setup/packages.sh"
# shellcheck source=bin/setup/java.sh
source "$ROOT/bin/setup/java.sh"
# shellcheck source=bin/setup/maven.sh
source "$ROOT/bin/setup/maven.sh"
# shellcheck source=bin/setup/jars.sh
source "$ROOT/bin/setup/jars.sh"
# shellcheck source=bin/setup/openslide.sh
source "$ROOT/bin/setup/openslide.sh"
# shellcheck source=bin/setup/gpu.sh
source "$ROOT/bin/setup/gpu.sh"
# shellcheck source=bin/setup/libtorch.sh
source "$ROOT/bin/setup/libtorch.sh"
# shellcheck source=bin/setup/nextflow.sh
source "$ROOT/bin/setup/nextflow.sh"
# shellcheck source=bin/setup/command.sh
source "$ROOT/bin/setup/command.sh"
# shellcheck source=bin/setup/attempt.sh
source "$ROOT/bin/setup/attempt.sh"
# shellcheck source=bin/setup/pipeline.sh
source "$ROOT/bin/setup/pipeline.sh"
# shellcheck source=bin/setup/settings.sh
source "$ROOT/bin/setup/settings.sh"
# shellcheck source=bin/setup/facility.sh
source "$ROOT/bin/setup/facility.sh"
# shellcheck source=bin/setup/doctor.sh
source "$ROOT/bin/setup/doctor.sh"
# shellcheck source=bin/setup/package.sh
source "$ROOT/bin/setup/package.sh"
