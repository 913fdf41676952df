package org.slipstream.learn.tiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.table.Row;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.learn.Bags;

/** Files of format version 1, made from simulated features, and what they gave when written. */
class VersionOneTest {
  private static final Path STORED = TestFiles.beside(VersionOneTest.class, "version1");

  @TempDir Path folder;

  private void assertAsStored(String file, String column) {
    List<Row> then = Bags.rows(STORED.resolve(file), column);
    List<Row> now = Bags.rows(folder.resolve(file), column);
    assertThat(now).isNotEmpty().hasSameSizeAs(then);
    for (int i = 0; i < now.size(); i++) {
      assertThat(now.get(i).number(column)).isCloseTo(then.get(i).number(column), within(1e-5));
    }
  }

  @Test
  void featuresAndATileClassifierGiveTheirScores() {
    Path model = STORED.resolve("tile.model");
    Path scores = folder.resolve("scores.csv");
    Bags.run("score-tiles", "--model", model, "--features", STORED, "--output", scores)
        .assertSucceeded();
    assertAsStored("scores.csv", "score");
  }

  @Test
  void everyAggregatorGivesItsScores() {
    Path model = STORED.resolve("aggregator.model");
    Path scores = STORED.resolve("scores.csv");
    Bags.run("aggregate", "--model", model, "--scores", scores, "--output", folder)
        .assertSucceeded();
    for (String method : List.of("quantile", "counting", "averaging", "mag", "network")) {
      assertAsStored("predictions.csv", method + "_score");
    }
  }
}
