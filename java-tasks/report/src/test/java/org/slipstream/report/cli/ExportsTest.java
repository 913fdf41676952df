package org.slipstream.report.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slipstream.core.results.MsiStatus.MSI;
import static org.slipstream.core.results.MsiStatus.MSS;
import static org.slipstream.report.testing.RunFixture.AWKWARD_NAMES;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.io.Json;
import org.slipstream.core.table.TableReader;
import org.slipstream.report.testing.RunFixture;

class ExportsTest {
  @TempDir private static Path folder;
  private static RunFixture run;

  @BeforeAll
  static void reportOnAwkwardNames() {
    run = new RunFixture(folder.resolve("a/b/results")).model(true);
    AWKWARD_NAMES.forEach(name -> run.reads(name, MSI, 55.5).slide(name, MSS, 0.25));
    run.row("control", "c", null, null, true, null).called("c", RunFixture.readsCall(MSS, 1, 200));
    run.report().assertSucceeded();
  }

  @Test
  void namesSurviveTheCsvFilesAndStartNoFormula() throws IOException {
    for (String table : List.of("calls.csv", "status.csv", "worklist.csv")) {
      assertThat(TableReader.requiring("patient").read(run.file(table)))
          .extracting(row -> row.text("patient"))
          .containsAll(AWKWARD_NAMES);
      assertThat(Files.readAllLines(run.file(table))).noneMatch(line -> line.matches("\"?=.*"));
    }
  }

  @Test
  void namesAreTextInTheWorkbookAndScoresAreNumbers() throws IOException {
    try (ReadableWorkbook workbook = new ReadableWorkbook(run.file("calls.xlsx").toFile())) {
      List<Row> rows = workbook.getFirstSheet().read().subList(1, 1 + AWKWARD_NAMES.size());
      assertThat(rows).extracting(row -> row.getCell(0).asString()).isEqualTo(AWKWARD_NAMES);
      assertThat(rows).allMatch(row -> row.getCell(0).getType() == CellType.STRING);
      assertThat(rows.get(0).getCell(3).asNumber()).isEqualByComparingTo("55.5");
    }
  }

  @Test
  void namesChooseNoPath() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .allMatch(file -> file.startsWith(run.folder().root()))
          .allMatch(file -> folder.relativize(file).toString().matches("[\\w./]+"));
    }
  }

  @Test
  void cbioportalGetsItsFourHeaderLinesAndValidDistinctIds() throws IOException {
    List<String> lines =
        Files.readAllLines(run.file("exports/cbioportal/data_clinical_patient.txt"));
    assertThat(lines).allMatch(line -> line.split("\t").length == 8);
    assertThat(lines.subList(0, 4)).allMatch(line -> line.startsWith("#"));
    assertThat(lines.get(4)).startsWith("PATIENT_ID\tSLIPSTREAM_STATUS\t");
    assertThat(lines.stream().skip(5).map(line -> line.split("\t")[0]))
        .hasSameSizeAs(AWKWARD_NAMES)
        .doesNotHaveDuplicates()
        .allMatch(id -> id.matches("[A-Za-z0-9._-]+"));
    assertThat(lines).contains("007\tMSI\tMSI\t55.50\t50\tMSS\t0.2500\ttrue");
  }

  @Test
  void multiqcGetsATableWithoutMarkup() {
    Path file = run.file("exports/multiqc/slipstream_mqc.json");
    JsonNode section = Json.readTree(file);
    assertThat(section.path("plot_type").asText()).isEqualTo("table");
    assertThat(section.path("data")).hasSize(AWKWARD_NAMES.size() + 1);
    assertThat(section.path("data").path("007").path("reads_score").asDouble()).isEqualTo(55.5);
    assertThat(file).content().doesNotContain("<");
  }
}
