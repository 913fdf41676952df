package org.slipstream.core.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SavedForms;

class TableReaderTest {
  private static final String CLEAN = "patient,score\nMüller,0.5\n007,12\n";
  private static final List<String> EXPECTED = List.of("Müller=0.5", "007=12.0");

  @TempDir Path folder;

  private Path file(byte[] content) throws IOException {
    return Files.write(folder.resolve("table.csv"), content);
  }

  private List<String> read(byte[] content) throws IOException {
    return read(file(content));
  }

  private static List<String> read(Path file) {
    return TableReader.requiring("patient", "score").read(file).stream()
        .map(row -> row.identifier("patient") + "=" + row.number("score"))
        .toList();
  }

  private List<String> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "patient;score\r\nMüller;0,5\r\n007;12\r\n",
        "Patient\tSCORE\rMüller\t0.5\r007\t12",
        "sep=|\npatient|score\nMüller|0.5\n007|12\n",
        "patient   score\nMüller  0.5\n007 12\n",
        "Cohort A, exported today\n\n\"patient\" , \"score\",\n,,\n Müller\u00A0,\"0,5\",\n# checked\n007,12,\n\n",
        "score,note,patient\n5e-1,\"two\nlines\",Mu\u0308ller\nscore,note,patient\n12.0,,007\n"
      })
  void savedFormsGiveTheCleanResult(String text) throws IOException {
    assertThat(read(text)).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void byteOrderMarksSettleTheEncoding(String charset) throws IOException {
    assertThat(read(("\uFEFF" + CLEAN).getBytes(charset))).isEqualTo(EXPECTED);
  }

  @Test
  void readsUnmarkedUtf16AndGzip() throws IOException {
    assertThat(read(CLEAN.getBytes("UTF-16LE"))).isEqualTo(EXPECTED);
    assertThat(read(gzipped(CLEAN))).isEqualTo(EXPECTED);
  }

  private static byte[] gzipped(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  @Test
  void aCodePageMattersOnlyInCellsThatAreUsed() throws IOException {
    Charset windows = Charset.forName("windows-1252");
    assertThatThrownBy(() -> read(CLEAN.getBytes(windows)))
        .hasMessageContainingAll("row 2", "code page is ambiguous");
    assertThat(read("patient,score,note\na,1,café\n".getBytes(windows))).containsExactly("a=1.0");
  }

  private static byte[] workbook(String... sheetsWithTable) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("About").value(0, 0, "Read me");
      for (String name : sheetsWithTable) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(0, 0, "Title");
        sheet.value(2, 1, "Patient");
        sheet.value(2, 2, "Score");
        sheet.value(3, 1, "Müller");
        sheet.value(3, 2, 0.5);
        sheet.value(5, 1, 7);
        sheet.style(5, 1).format("000").set();
        sheet.value(5, 2, 12);
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void findsTheSheetAndKeepsShownZeros() throws IOException {
    assertThat(read(workbook("Cases"))).isEqualTo(EXPECTED);
  }

  @Test
  void aSpreadsheetsErrorValueIsNoMissingValue() throws IOException {
    var clean =
        SavedForms.withHeader(folder, "patient,score\na,#DIV/0!\n")
            .readAlike(file -> TableReader.requiring("score").read(file).get(0).text("score"));
    assertThat(clean).isEqualTo("#DIV/0!");
  }

  @Test
  void twoFittingSheetsAreAmbiguous() {
    assertThatThrownBy(() -> read(workbook("Old", "New")))
        .hasMessageContainingAll("ambiguous", "Old", "New");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 234,5|1234.5",
        "1,234.5|1234.5",
        "1.234,5|1234.5",
        "1,234,567|1234567",
        "\u22120,25|-0.25",
        "0,125|0.125",
        "1.234|1.234"
      })
  void readsNumbersThatHaveOneMeaning(String cell, double value) throws IOException {
    assertThat(read("patient\tscore\na\t" + cell)).containsExactly("a=" + value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "patient\\tscore\\na\\t1,234|row 2: score \"1,234\" is ambiguous",
        "patient;score\\na;1.234\\nb;0,5|row 2: score \"1.234\" is ambiguous",
        "patient;score\\na;1.250\\nb;88|row 2: score \"1.250\" is ambiguous",
        "patient;score\\na;1,250\\nb;0.5|row 2: score \"1,250\" is ambiguous",
        "patient,score\\n\\na,0,5|row 3: has more cells",
        "patient,score\\na,1f|row 2: score \"1f\" is not a number",
        "patient,score\\na,1e999|is not a number",
        "patient,score\\na,\"1\\n2\"|score \"1?2\" is not a number",
        "patient,score\\na,1\\n\"b,2\\nc,3|row 3: a quotation mark",
        "patient,Score,score\\na,1,2|more than one column means \"score\"",
        "patient,value\\na,1|no column score (found: patient, value)",
        "\\n\\n|is empty"
      })
  void refusalsNameFileRowAndCause(String text, String message) {
    assertThatThrownBy(() -> read(text.replace("\\n", "\n").replace("\\t", "\t")))
        .hasMessageContainingAll("table.csv", message);
  }

  @Test
  void otherCellsSettleADoubtfulMark() throws IOException {
    assertThat(read("patient\tscore\na\t1,250\nb\t0,5")).containsExactly("a=1.25", "b=0.5");
    assertThat(read("patient;score;age\na;1.250;40.5")).containsExactly("a=1.25");
    assertThat(read("patient;score;note\na;1.250;1,2\nb;0.5")).containsExactly("a=1.25", "b=0.5");
  }

  @Test
  void aWholeNumberWithThreeZerosIsAmbiguousUnlessItsColumnShowsOtherwise() throws IOException {
    Row doubtful = TableReader.requiring("x").read(file("x,y\n3.000,0.5".getBytes(UTF_8))).get(0);
    assertThatThrownBy(() -> doubtful.integer("x")).hasMessageContaining("ambiguous: write 3000");
    assertThat(TableReader.requiring("x").read(file("x\n3.000\n1024.000".getBytes(UTF_8))))
        .map(row -> row.integer("x"))
        .containsExactly(3L, 1024L);
  }

  @Test
  void anEndlessLineIsRefused() {
    assertThatThrownBy(() -> read("x".repeat(5_000_000))).hasMessageContaining("a line of over");
  }

  @Test
  void settingsAreReadInAnyUnicodeUpToTheirLimit() throws IOException {
    assertThat(TextFiles.readSettings(file("a: ü".getBytes("UTF-16")), "YAML")).isEqualTo("a: ü");
    assertThatThrownBy(() -> TextFiles.readSettings(file(new byte[2 << 20]), "YAML"))
        .hasMessageContaining("over 1 MB");
  }

  @Test
  void listsNeedNoHeader() throws IOException {
    List<String> seen = new ArrayList<>();
    ListReader.forEach(
        file("my reads.bam;s1\n\nb.bam;s2\n".getBytes(UTF_8)),
        cells -> cells.size() == 2 && cells.get(0).endsWith(".bam"),
        row -> seen.add(row.rowNumber() + ":" + row.text(0)));
    assertThat(seen).containsExactly("1:my reads.bam", "3:b.bam");
  }

  @Test
  void whateverTextIsWrittenReadsBackAndNeverStartsAFormula() throws IOException {
    Random random = new Random(1);
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      names.add(
          random
              .ints(1 + random.nextInt(6), 0, 12)
              .mapToObj(c -> "=+-@\",;#ü$a7".substring(c, c + 1))
              .reduce("", String::concat));
    }
    Path file = folder.resolve("out.csv");
    CsvWriter.write(
        file,
        List.of("patient", "score"),
        csv -> {
          for (String name : names) {
            csv.row(name, -1.5);
          }
        });
    List<Row> rows = TableReader.requiring("patient", "score").read(file);
    assertThat(rows).extracting(row -> row.text("patient")).isEqualTo(names);
    assertThat(rows)
        .allMatch(
            row -> row.cells().get(0).matches("[^=+@-].*") && row.cells().get(1).equals("-1.5"));
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    for (byte[] sound :
        List.of(
            CLEAN.getBytes(UTF_8), CLEAN.getBytes("UTF-16"), gzipped(CLEAN), workbook("Cases"))) {
      Mutations.assertReadOrRefused(file(sound), folder, 200, TableReaderTest::read);
    }
  }
}
