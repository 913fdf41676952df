package org.slipstream.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.slipstream.core.testing.SharedData;

/** Scripts that take the place of schedulers, engines and drivers, first on a launcher's PATH. */
final class FacilityStandIns {
  private final Path bin;
  private final Launcher launcher;

  FacilityStandIns(Path folder) throws IOException {
    Launcher.jars();
    bin = Files.createDirectory(folder.resolve("stand-ins"));
    launcher =
        new Launcher(folder)
            .with("PATH", bin + ":" + System.getenv("PATH"))
            .with("ROOT", SharedData.projectRoot())
            .with("CUDA_VISIBLE_DEVICES", null)
            .with("SLIPSTREAM_TORCH", null)
            .with("NXF_PLUGINS_DEFAULT", "false");
    for (String real : List.of("nvidia-smi", "docker", "podman", "sinfo", "qconf", "bqueues")) {
      add(real, "exit 1");
    }
  }

  Launcher launcher() {
    return launcher;
  }

  Path add(String command, String script) throws IOException {
    Path file = Files.writeString(bin.resolve(command), "#!/bin/bash\n" + script + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  /** Each card is "ID, COMPUTE_CAPABILITY, NAME". */
  void addGpus(String driver, String... cards) throws IOException {
    add(
        "nvidia-smi",
        "case $1 in -L) echo GPU 0 ;; *driver_version) echo %s ;; *) echo '%s' ;; esac"
            .formatted(driver, String.join("\n", cards)));
  }

  /** Runs bash with the launcher's functions. */
  Launcher.Finished inSetUp(String script) {
    String start = "set -euo pipefail; source \"$ROOT/bin/setup/all.sh\"; ";
    return launcher.execute(List.of("bash", "-c", start + script));
  }

  /** What main.nf asks before its first task, given these lines of resolved configuration. */
  Launcher.Finished prepareRun(String... settings) {
    launcher.with(
        "LINES_GIVEN", "workDir=work\nparams.device=auto\n" + String.join("\n", settings));
    return inSetUp("run_setup --for-run <<<\"$LINES_GIVEN\"");
  }
}
