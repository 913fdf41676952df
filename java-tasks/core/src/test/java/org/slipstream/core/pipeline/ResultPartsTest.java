package org.slipstream.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.cli.CoreMain;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.testing.CommandRun;

class ResultPartsTest {
  @Test
  void partsThatShareAFolderAreJoinedWithoutTouchingThem(@TempDir Path folder) throws IOException {
    AtomicFiles.writeText(folder.resolve("parts/p1/slides/a/mask.tif"), out -> out.write("mask"));
    AtomicFiles.writeText(
        folder.resolve("elsewhere/slides/a/tiles.csv"), out -> out.write("tiles"));
    Files.createSymbolicLink(folder.resolve("parts/p2"), folder.resolve("elsewhere"));

    CommandRun.of(
            CoreMain.CLI,
            "gather",
            "--parts",
            folder.resolve("parts"),
            "--output",
            folder.resolve("tree"))
        .assertSucceeded();

    assertThat(folder.resolve("tree/slides/a/mask.tif")).hasContent("mask");
    assertThat(folder.resolve("tree/slides/a/tiles.csv")).hasContent("tiles");
    assertThat(folder.resolve("parts/p1/slides/a/tiles.csv")).doesNotExist();
  }
}
