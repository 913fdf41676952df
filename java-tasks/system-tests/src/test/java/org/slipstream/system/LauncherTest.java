package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.io.Json;
import org.slipstream.core.testing.SharedData;

class LauncherTest {
  private static final Path ROOT = SharedData.projectRoot();

  @TempDir Path folder;
  private Launcher launcher;

  @BeforeEach
  void start() {
    Launcher.jars();
    launcher = new Launcher(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"core", "msi", "slide", "embed", "learn", "report", "simulate"})
  void theLauncherListsExactlyEachJarsCommands(String module) throws IOException {
    List<String> listed =
        Files.readAllLines(ROOT.resolve("java-tasks/" + module + "/commands.txt")).stream()
            .map(line -> line.split("\t")[0])
            .toList();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String offered =
        launcher
            .execute(
                List.of(
                    java,
                    "-jar",
                    Launcher.jars().resolve("slipstream-" + module + ".jar").toString()))
            .output();
    assertThat(offered.replaceFirst("(?s).*commands: ", "").strip().split(", "))
        .containsExactlyInAnyOrderElementsOf(listed);
    assertThat(launcher.run(listed.get(0), "--help").assertSucceeded().output())
        .contains("Usage:", listed.get(0));
  }

  @Test
  void anUnknownCommandIsRefused() {
    launcher.run("segmnt").assertRefused("'segmnt' is not a command");
  }

  @Test
  void aFirstSuccessLeavesAClassArchiveThatHoldsNothingOfThatRun() throws IOException {
    launcher.with("SLIPSTREAM_CLASS_ARCHIVES", null);
    Path jars = Files.createDirectory(folder.resolve("jars"));
    Files.copy(Launcher.jars().resolve("slipstream-msi.jar"), jars.resolve("slipstream-msi.jar"));
    launcher.with("SLIPSTREAM_JARS", jars);
    Object[] scan = {"scan", "--fasta", "genome.fa", "--output", "loci.tsv"};
    launcher.run(scan).assertRefused("genome.fa");
    assertThat(jars.toFile().list()).hasSize(1);

    Files.writeString(folder.resolve("genome.fa"), ">1\nGCTCG" + "A".repeat(20) + "CGTGC\n");
    launcher.run(scan).assertSucceeded();
    assertThat(jars.toFile().list()).hasSize(2);
    String options = "-Xshare:on -Xlog:class+load";
    assertThat(launcher.with("SLIPSTREAM_JAVA_OPTS", options).run(scan).assertSucceeded().output())
        .contains("MsiMain source: shared objects file")
        .doesNotContain("shared objects file (top)");
  }

  @Test
  void aSecondStartSetsUpNothing() {
    assertThat(launcher.run("setup").assertSucceeded().output())
        .hasLineCount(1)
        .contains("Everything is ready");
    assertThat(launcher.run("doctor").assertSucceeded().output()).doesNotContain("missing");
  }

  @Test
  void doctorNamesTheFixAndInstallsNothing() {
    launcher
        .with("SLIPSTREAM_CACHE", folder.resolve("cache"))
        .with("SLIPSTREAM_LIBTORCH", null)
        .run("doctor")
        .assertRefused("missing   LibTorch", "slipstream setup");
    assertThat(folder.resolve("cache")).doesNotExist();
  }

  private Launcher.Finished inSetUp(String script) {
    return launcher
        .with("SLIPSTREAM_CACHE", folder.resolve("cache"))
        .with("ROOT", ROOT)
        .execute(
            List.of(
                "bash", "-c", "set -euo pipefail; source \"$ROOT/bin/setup/all.sh\"; " + script));
  }

  @Test
  void concurrentStartsLeaveOneWholeInstallAndAFailedOneLeavesNone() {
    inSetUp(
            "fill() { touch \"$1/a\"; sleep 0.3; touch \"$1/b\"; }; for i in 1 2 3; do (install_once tool fill && test -f cache/tool/b && echo whole) & done | grep -c whole | grep 3")
        .assertSucceeded();
    assertThat(folder.resolve("cache/tool").toFile().list()).containsExactlyInAnyOrder("a", "b");

    inSetUp("fill() { touch \"$1/a\"; die 'no network'; }; install_once other fill")
        .assertRefused("no network");
    assertThat(folder.resolve("cache").toFile().list())
        .containsExactlyInAnyOrder("tool", "tool.lock", "other.lock");
  }

  @Test
  void aMavenDownloadWithTheWrongChecksumIsRefused() throws IOException {
    Path archive = Files.writeString(folder.resolve("maven.tar.gz"), "something else");
    launcher.with("SLIPSTREAM_MAVEN_ARCHIVE", archive.toUri());
    inSetUp("install_once maven install_maven").assertRefused("wrong checksum");
  }

  @Test
  void theSchemaAndTheConfigurationAgreeOnParametersAndDefaults() throws IOException {
    Map<String, String> described = new TreeMap<>();
    for (JsonNode group : Json.readTree(ROOT.resolve("nextflow_schema.json")).path("$defs")) {
      group
          .path("properties")
          .properties()
          .forEach(
              entry ->
                  described.put(entry.getKey(), entry.getValue().path("default").asText("null")));
    }
    String block =
        Files.readString(ROOT.resolve("nextflow.config"))
            .replaceFirst("(?s).*\nparams \\{(.*?)\n}.*", "$1");
    Map<String, String> configured = new TreeMap<>();
    Pattern.compile("(\\w+) = (?:params.(?:get\\('\\w+'\\)|\\w+)(?: \\?: )?)?'?([^'\n]*)")
        .matcher(block)
        .results()
        .forEach(
            match ->
                configured.put(match.group(1), match.group(2).isEmpty() ? "null" : match.group(2)));
    assertThat(configured).isNotEmpty().isEqualTo(described);
  }
}
