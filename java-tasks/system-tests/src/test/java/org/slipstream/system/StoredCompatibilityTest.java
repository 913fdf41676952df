package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.io.Folders;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;

/**
 * The second promise: what users stored with a release still opens and gives its answers. The
 * commands that read it must also still write that release's files and columns.
 */
class StoredCompatibilityTest {
  private static final Release RELEASE = Release.FIRST;

  @TempDir static Path folder;
  private static List<String> failures;

  @BeforeAll
  static void useTheStoredFiles() throws IOException {
    Launcher.jars();
    failures = RELEASE.use(folder);
  }

  @Test
  void everyCommandTakesTheStoredFiles() {
    assertThat(failures).isEmpty();
  }

  @Test
  void everyFileAndColumnIsStillWritten() throws IOException {
    List<String> breaks = new ArrayList<>();
    for (Map.Entry<String, List<String>> output : RELEASE.sections("outputs.txt").entrySet()) {
      Path file = folder.resolve(output.getKey());
      if (!Files.exists(file)) {
        breaks.add(output.getKey() + " is not written");
      } else if (!OutputColumns.keeps(file, output.getValue())) {
        List<String> lost = new ArrayList<>(output.getValue());
        lost.removeAll(OutputColumns.of(file));
        breaks.add(output.getKey() + (lost.isEmpty() ? " has another order" : " lacks " + lost));
      }
    }
    assertThat(breaks).isEmpty();
  }

  @Test
  void storedModelsAndResultsGiveTheSameAnswers() {
    Path answers = RELEASE.folder().resolve("answers");
    List<Path> tables = Folders.files(answers, Integer.MAX_VALUE, name -> true);
    assertThat(tables).isNotEmpty();
    for (Path table : tables) {
      List<Row> expected = rows(table);
      List<Row> actual = rows(folder.resolve(answers.relativize(table).toString()));
      assertThat(actual).as("%s", table).hasSameSizeAs(expected);
      for (int row = 0; row < expected.size(); row++) {
        requireSame(table, expected.get(row), actual.get(row));
      }
    }
  }

  private static List<Row> rows(Path table) {
    try {
      return TableReader.requiring(OutputColumns.of(table).get(0)).read(table);
    } catch (IOException problem) {
      throw new AssertionError(table + " cannot be read", problem);
    }
  }

  /** Only the columns of the answer count. Numbers differ in their last digits between CPUs. */
  private static void requireSame(Path table, Row expected, Row actual) {
    for (int column = 0; column < expected.cells().size(); column++) {
      String name = expected.header().names().get(column);
      String was = expected.text(column);
      String is = actual.text(actual.header().names().indexOf(name));
      if (was.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
        assertThat(Double.parseDouble(is))
            .as("%s: %s of %s", table, name, expected.text(0))
            .isCloseTo(Double.parseDouble(was), within(2e-4));
      } else {
        assertThat(is).as("%s: %s of %s", table, name, expected.text(0)).isEqualTo(was);
      }
    }
  }
}
