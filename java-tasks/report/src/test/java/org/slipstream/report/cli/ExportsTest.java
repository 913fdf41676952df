package org.slipstream.report.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slipstream.core.results.MsiStatus.INDETERMINATE;
import static org.slipstream.core.results.MsiStatus.MSI;
import static org.slipstream.core.results.MsiStatus.MSS;
import static org.slipstream.report.testing.RunFixture.AWKWARD_NAMES;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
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
    assertThat(lines).allMatch(line -> line.split("\t").length == 10);
    assertThat(lines.subList(0, 4)).allMatch(line -> line.startsWith("#"));
    assertThat(lines.get(4)).startsWith("PATIENT_ID\tSLIPSTREAM_STATUS\t");
    assertThat(lines.stream().skip(5).map(line -> line.split("\t")[0]))
        .hasSameSizeAs(AWKWARD_NAMES)
        .doesNotHaveDuplicates()
        .allMatch(id -> id.matches("[A-Za-z0-9._-]+"));
    assertThat(lines).contains("007\tMSI\tMSI\t55.50\t50\tMSS\t0.2500\ttrue\treads\tfalse");
  }

  @Test
  void cbioportalGetsAWholeStudyWithASampleForEachPatient() throws IOException {
    Path study = run.file("exports/cbioportal");
    Map<String, List<String>> tables = new HashMap<>();
    for (String name : List.of("cancer_type", "clinical_patient", "clinical_sample")) {
      Properties meta = new Properties();
      meta.load(new StringReader(Files.readString(study.resolve("meta_" + name + ".txt"))));
      tables.put(
          meta.getProperty("datatype"),
          Files.readAllLines(study.resolve(meta.getProperty("data_filename"))).stream()
              .map(line -> line.split("\t")[0])
              .toList());
    }
    assertThat(tables.get("SAMPLE_ATTRIBUTES")).isEqualTo(tables.get("PATIENT_ATTRIBUTES"));
    assertThat(Files.readAllLines(study.resolve("meta_study.txt")))
        .contains("type_of_cancer: " + tables.get("CANCER_TYPE").get(0))
        .contains("cancer_study_identifier: slipstream", "add_global_case_list: true");
  }

  @Test
  void callsSayWhatTheyRestOn(@TempDir Path other) {
    RunFixture mixed = new RunFixture(other).model(true).reads("sequenced", MSS, 2);
    mixed.reads("agreeing", MSI, 50).slide("agreeing", MSI, 0.9);
    mixed.reads("missed", MSI, 50).slide("missed", MSS, 0.01);
    mixed.reads("thin", INDETERMINATE, 0).slide("thin", MSS, 0.3);
    mixed.slide("cleared", MSS, 0.01).slide("twice", MSS, 0.01).slide("twice", MSS, 0.3);
    mixed.slide("odd", INDETERMINATE, 0.01).report().assertSucceeded();
    assertThat(mixed.file("calls.csv")).content().contains(",note,basis,slide_ruled_out\n");
    assertThat(
            TableReader.requiring("patient", "basis", "slide_ruled_out")
                .read(mixed.file("calls.csv")))
        .extracting(
            row ->
                row.text("patient") + " " + row.text("basis") + " " + row.text("slide_ruled_out"))
        .containsExactly(
            "sequenced reads ",
            "agreeing both false",
            "missed reads true",
            "thin slide false",
            "cleared slide true",
            "twice slide false",
            "odd slide false");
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
