package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.SharedData;

/** Compiles and runs each example of docs/java-api.md as that page says, against one jar. */
class JavaApiTest {
  @TempDir static Path folder;

  @BeforeAll
  static void simulate() {
    Launcher.jars();
    new Launcher(folder)
        .run((Object[]) "simulate --output c --patients 1 --controls 0 --purity 0.8".split(" "))
        .assertSucceeded();
  }

  private static String run(String jar, String example, String arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Launcher.jars().resolve("slipstream-" + jar + ".jar").toString(),
                SharedData.projectRoot().resolve("docs/examples/" + example + ".java").toString()));
    command.addAll(List.of(arguments.split(" ")));
    return new Launcher(folder).execute(command).assertSucceeded().output();
  }

  @Test
  void callsReads() {
    String pair = "c/reads/patient01.tumor.bam c/reads/patient01.normal.bam";
    assertThat(run("msi", "CallReads", "c/loci.tsv " + pair + " call")).contains("MSI, score");
    assertThat(folder.resolve("call/call.json")).isNotEmptyFile();
  }

  @Test
  void trainsAndPredicts() throws IOException {
    new ExampleInputs(ManualPage.named("java-api.md"), folder.resolve("c"), folder).features("f");
    Files.writeString(
        folder.resolve("new.csv"),
        "patient,features\nunstable,f/p1.features.arrow\nstable,f/p2.features.arrow\n");
    assertThat(run("learn", "TrainAndPredict", "samplesheet.csv new.csv model"))
        .containsPattern("(?m)^unstable (0\\.[5-9]|1\\.0$)")
        .containsPattern("(?m)^stable (0\\.[0-4]|.*E-)");
  }

  @Test
  void tilesAndEmbedsTheSameTissue() throws IOException {
    String said = run("slide", "TileSlide", "c/slides/patient01.tiff tiles.csv");
    int tiles = Files.readAllLines(folder.resolve("tiles.csv")).size() - 1;
    assertThat(tiles).isGreaterThan(20);
    assertThat(said).contains(tiles + " tiles");

    run("embed", "EmbedOneSlide", "c/slides/patient01.tiff colour-texture stores");
    Path store = folder.resolve("stores/patient01");
    assertThat(OutputColumns.of(store.resolve("colour-texture.features.arrow"))).hasSize(3);
    assertThat(Files.readAllLines(store.resolve("tiles.csv"))).hasSize(tiles + 1);
    assertThat(store.resolve("unusual.png")).isNotEmptyFile();
  }
}
