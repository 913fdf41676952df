package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What stops a run before its first task, and what set-up makes of a machine. */
class FacilityChecksTest {
  @TempDir Path folder;
  private FacilityStandIns machine;

  @BeforeEach
  void start() throws IOException {
    machine = new FacilityStandIns(folder);
    machine.add("sbatch", "exit 1");
    machine.add("qsub", "exit 1");
    machine.add("apptainer", "exit 1");
    machine.add("podman", "[[ $1 == info || $3 == built ]]");
    machine.add("qconf", "[[ $1 == -sql ]] && echo all.q || echo threads");
    machine.add(
        "sinfo",
        "case $* in *=gpu) echo gpu:4 ;; *%G*) echo '(null)' ;; *) printf 'cpu\\ngpu\\n' ;; esac");
    machine
        .launcher()
        .with("GOOGLE_APPLICATION_CREDENTIALS", null)
        .with("AZURE_BATCH_ACCOUNT_NAME", null);
  }

  private Launcher.Finished prepare(String settings) {
    return machine.prepareRun(
        settings
            .replace("IMAGE", "process.container={}")
            .replace("GPU_PROFILE", "process.withLabel:process_gpu.ext.gpu=true")
            .split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "workDir=s3://b/w, give -bucket-dir s3://b/w",
    "workDir=/dev/null/w, another -work-dir",
    "process.executor=awsbatch params.queue=q bucketDir=gs://b, -bucket-dir s3://",
    "process.executor=awsbatch bucketDir=s3://b process.queue={} params.queue=null, --queue",
    "process.executor=awsbatch IMAGE params.container=slipstream:1, --container",
    "process.executor=azurebatch, executor.disableRemoteBinDir",
    "process.executor=google-batch bucketDir=gs://b, google.project",
    "process.executor=azurebatch bucketDir=az://b azure.batch.location=x, azure.batch.accountName",
    "process.executor=slurm params.queue=cpus, '--queue one of cpu, gpu'",
    "process.executor=slurm GPU_PROFILE params.queue=cpu, 'cpu'' has no GPU'",
    "process.executor=sge process.penv=smp, process.penv to one of threads",
    "podman.enabled=true IMAGE params.container=absent, podman has no image absent",
    "docker.enabled=true IMAGE params.container=built, start docker",
    "apptainer.enabled=true IMAGE params.container=/absent/a.sif, --container",
    "podman.enabled=true IMAGE GPU_PROFILE params.gpu_container=absent, --gpu_container",
    "podman.enabled=true GPU_PROFILE podman.envWhitelist=HOME, podman.envWhitelist",
    "GPU_PROFILE, No NVIDIA driver",
    "process.executor=slurm params.device=cuda, is no CUDA build"
  })
  void aProfileThatCannotWorkNamesItsFix(String settings, String fix) {
    prepare(settings).assertRefused("error: ", fix);
  }

  @ParameterizedTest
  @CsvSource({
    "process.executor=awsbatch executor.disableRemoteBinDir=true process.queue=site"
        + " bucketDir=s3://b IMAGE params.container=r.io/s:1",
    "process.executor=slurm params.queue=far process.clusterOptions=--clusters=b IMAGE",
    "process.executor=slurm params.queue=cpu params.gpu_queue=gpu GPU_PROFILE IMAGE",
    "apptainer.enabled=true IMAGE params.container=docker://r.io/s:1",
    "podman.enabled=true IMAGE params.container=built"
  })
  void aHeadNodeInstallsAndPassesOnNothingForTasksInAnImage(String settings) {
    machine.launcher().with("SLIPSTREAM_CACHE", folder.resolve("cache"));
    machine.launcher().with("SLIPSTREAM_LIBTORCH", null).with("SLIPSTREAM_OPENSLIDE", null);
    assertThat(prepare(settings).assertSucceeded().output()).isEmpty();
    assertThat(folder.resolve("cache")).doesNotExist();
  }

  @Test
  void anOldGlibcStopsSlidesButNotReads() throws IOException {
    machine.add("getconf", "echo glibc 2.28");
    machine.launcher().with("SLIPSTREAM_LIBTORCH", null);
    prepare("").assertRefused("glibc 2.29", "has glibc 2.28", "image");
    machine.launcher().run("setup").assertRefused("glibc 2.29");
    machine.launcher().run("doctor").assertRefused("missing   glibc");
    prepare("needsLibTorch=false").assertSucceeded();
  }

  @ParameterizedTest
  @CsvSource({
    "550.54, 7.0, compute capability 7.0",
    "470.82, 8.0, driver is 470.82",
  })
  void anOldCardOrDriverIsRefusedIfAskedForAndOtherwisePassedOver(
      String driver, String capability, String reason) throws IOException {
    machine.addGpus(driver, "GPU-a, " + capability + ", Some card");
    machine.launcher().with("SLIPSTREAM_LIBTORCH", null);
    prepare("GPU_PROFILE").assertRefused(reason, "--device cpu");
    assertThat(prepare("").assertSucceeded().output())
        .contains("warning: ", reason, "-cpu\n")
        .doesNotContain("SLIPSTREAM_GPUS");
  }

  @Test
  void aHeadNodeWithoutAGpuInstallsTheCudaBuildForItsGpuNodes() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    machine
        .launcher()
        .with("SLIPSTREAM_CACHE", folder.resolve("cache"))
        .with("SLIPSTREAM_LIBTORCH", null)
        .with("SLIPSTREAM_CUDA_SITE", "file://" + site);
    String output =
        machine
            .inSetUp(
                """
                mkdir -p site/cu128/linux-x86_64
                for name in torch_cuda caffe2_nvrtc; do
                  gzip </dev/null >site/cu128/linux-x86_64/lib$name.so.gz
                  echo cu128/linux-x86_64/lib$name.so.gz >>site/files.txt
                done
                install_djl_binding() { :; }
                printf '%s\\n' workDir=work process.executor=slurm params.device=cuda | run_setup --for-run
                """)
            .assertSucceeded()
            .output();
    Path installed = folder.resolve("cache/libtorch-2.7.1-cu128");
    assertThat(output).contains("SLIPSTREAM_LIBTORCH=" + installed);
    assertThat(installed.toFile().list()).containsExactly("libtorch_cuda.so");
  }
}
