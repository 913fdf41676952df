package org.slipstream.slide.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SharedData;
import org.slipstream.slide.cli.SlideMain;

class TbccsiReferenceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "cmu-svs,svs/CMU-1-Small-Region.svs",
    "tcga,svs/tcga-cr-7395-01a-01-ts1.svs",
    "1065626,svs/1065626.svs",
    "kidney,tiff/kidney-48-5.tif"
  })
  void tableEqualsTbccsis(String name, String slide) {
    CommandRun.of(
            SlideMain.CLI,
            "tbccsi-tile",
            "--sample-id",
            name,
            "--input-slide",
            SharedData.path("slides/" + slide),
            "--work-dir",
            folder,
            "--tile-file",
            "t.csv")
        .assertSucceeded();

    List<Row> found = TableReader.requiring("x").read(folder.resolve("t.csv"));
    List<Row> wanted =
        TableReader.requiring("x")
            .read(SharedData.path("slides/expected/tbccsi/" + name + ".tiles.tsv"));
    assertThat(found).hasSameSizeAs(wanted);
    for (int i = 0; i < wanted.size(); i++) {
      assertThat(found.get(i).header().names()).isEqualTo(wanted.get(i).header().names());
      for (String column : wanted.get(i).header().names()) {
        // tbccsi sums in single precision.
        assertThat(found.get(i).number(column))
            .as(column)
            .isCloseTo(wanted.get(i).number(column), withinPercentage(1e-3));
      }
    }
  }
}
