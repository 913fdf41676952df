package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.SharedData;

/** The profiles as Nextflow resolves them, and as they reach a task. No cloud plugin is loaded. */
class ProfilesTest {
  private static final Path ROOT = SharedData.projectRoot();

  /** Each task leaves its wrapper and environment, and fails if another holds its GPU. */
  private static final String PROBE =
      """
      include { prepareFacility } from './modules/support/facility'

      process PROBE {
          label 'process_gpu'

          input:
          val number

          script:
          \"""
          mkdir ${launchDir}/holds-\\${CUDA_VISIBLE_DEVICES:-none}
          cp .command.run ${launchDir}/wrapper
          env > ${launchDir}/environment-${number}
          sleep ${params.pause}
          rmdir ${launchDir}/holds-\\${CUDA_VISIBLE_DEVICES:-none}
          \"""
      }

      workflow {
          prepareFacility(params + [plan: [:]])
          PROBE(channel.fromList(1..(params.tasks as int)))
      }
      """;

  @TempDir Path folder;
  private FacilityStandIns machine;
  private Launcher launcher;

  @BeforeEach
  void start() throws IOException {
    machine = new FacilityStandIns(folder);
    launcher = machine.launcher();
  }

  private void probe(String site, String options) throws IOException {
    Path project = Files.createDirectory(folder.resolve("project"));
    machine.inSetUp("cp -R \"$ROOT\"/{bin,conf,modules,nextflow.config} project").assertSucceeded();
    Files.writeString(project.resolve("main.nf"), PROBE);
    Files.writeString(
        folder.resolve("site.config"), site + "process.errorStrategy = 'terminate'\n");
    List<String> command = new ArrayList<>(List.of(System.getenv("SLIPSTREAM_NEXTFLOW")));
    command.addAll(List.of(("run project/main.nf -c site.config " + options).split(" ")));
    launcher.execute(command).assertSucceeded();
  }

  @Test
  void aJobKeepsTheSitesOptionsAndFindsItsSoftwareWithoutTheHeadsEnvironment() throws IOException {
    machine.add("qsub", "env -i PATH=/usr/bin:/bin bash .command.run &>.command.log; echo 1");
    machine.add("qstat", "true");
    probe(
        """
        process.clusterOptions = { "-P lab${task.attempt}" }
        process.beforeScript = 'export FROM_SITE=1'
        env.SLIPSTREAM_JAVA_OPTS = '-Dsite'
        executor.pollInterval = '100ms'
        """,
        "-profile sge,gpu --device cpu --tasks 1 --pause 0");

    assertThat(folder.resolve("wrapper"))
        .content()
        .contains("#$ -P lab1 -l gpu=1\n", "-pe smp 8", "h_rss=12288M");
    assertThat(Files.readAllLines(folder.resolve("environment-1")))
        .contains("FROM_SITE=1", "SLIPSTREAM_JAVA_OPTS=-Dsite")
        .contains("SLIPSTREAM_JARS=" + Launcher.jars())
        .contains("SLIPSTREAM_LIBTORCH=" + System.getenv("SLIPSTREAM_LIBTORCH"))
        .anyMatch(line -> line.startsWith("JAVA_HOME=/"));
  }

  @Test
  void localTasksEachHoldOneUsableGpuAndSeeItInTheirContainer() throws IOException {
    machine.addGpus(
        "550.54", "GPU-a, 8.0, A100", "GPU-old, 6.1, GTX 1080", "GPU-b, 12.0, RTX 5090");
    machine.add(
        "apptainer",
        """
        for name in ${!APPTAINERENV_@}; do export "${name#APPTAINERENV_}=${!name}"; done
        while [[ $1 != *.sif ]]; do shift; done
        exec "${@:2}"
        """);
    Path image = Files.createFile(folder.resolve("image.sif"));
    probe(
        """
        process.containerOptions = '-B /site/data'
        executor.cpus = 3
        """,
        "-profile apptainer,gpu --max_cpus 1 --max_memory 100MB --tasks 3 --pause 0.5"
            + " --container %s --gpu_container %s".formatted(image, image));

    assertThat(folder.resolve("wrapper")).content().contains("-B /site/data --nv");
    List<String> lines = new ArrayList<>();
    for (int task = 1; task <= 3; task++) {
      lines.addAll(Files.readAllLines(folder.resolve("environment-" + task)));
    }
    assertThat(lines)
        .noneMatch(line -> line.startsWith("SLIPSTREAM_JARS="))
        .filteredOn(line -> line.startsWith("CUDA_VISIBLE_DEVICES="))
        .hasSize(3)
        .containsOnly("CUDA_VISIBLE_DEVICES=GPU-a", "CUDA_VISIBLE_DEVICES=GPU-b");
  }

  @Test
  void everyProfileResolves() {
    String profiles =
        "slurm,sge,lsf,awsbatch,googlebatch,azurebatch,docker,podman,singularity,apptainer,gpu";
    String resolved =
        machine
            .inSetUp("resolve_settings -profile " + profiles + "; echo \"$SETTINGS\"")
            .assertSucceeded()
            .output();
    assertThat(resolved)
        .contains("\nexecutor.disableRemoteBinDir=true", "\nparams.device=cuda")
        .contains("\nprocess.executor=azurebatch", "\nprocess.machineType=Standard_D*a_v4")
        .contains("process_gpu.cpus=8", "process_gpu.ext.heapShare=0.3", "process_gpu.container=")
        .contains("-o allow_other, --uid=1000", "nvidia-tesla-t4", "Standard_NC*as_T4_v3");
    for (String engine : List.of("docker", "podman", "singularity", "apptainer")) {
      assertThat(resolved)
          .contains(engine + ".enabled=true", engine + ".envWhitelist=CUDA_VISIBLE_DEVICES");
    }
    assertThat(ROOT.resolve("containers/Dockerfile")).content().contains("USER 1000", "=awscli");
  }

  @Test
  void aCloudRunThatLacksSettingsStopsBeforeNextflowRuns() throws IOException {
    String script = "[[ \" $* \" == *' config '* ]] && exec %s \"$@\"; echo a run was started";
    Path configOnly =
        machine.add("nextflow", script.formatted(System.getenv("SLIPSTREAM_NEXTFLOW")));
    String output =
        launcher
            .with("SLIPSTREAM_NEXTFLOW", configOnly)
            .run("run", "-profile", "test,awsbatch", "-work-dir", "s3://bucket/work")
            .assertRefused("-bucket-dir s3://bucket/work", "--queue", "--container")
            .output();
    assertThat(output).doesNotContain("a run was started");
  }

  @Test
  void doctorChecksTheRunThatItIsGiven() throws IOException {
    machine.add("bsub", "exit 1");
    machine.add("bqueues", "echo normal");
    Files.writeString(folder.resolve("given.yml"), "queue: normal\nencoder: 'colour-texture'\n");
    launcher
        .run("doctor", "--profile", "lsf,gpu", "-params-file", "given.yml", "--gpu-queue", "gpus")
        .assertRefused(
            "ok        Queue       normal",
            "missing   Queue       lsf has no queue 'gpus'",
            "check     GPU",
            "ok        Weights     colour-texture");
  }
}
