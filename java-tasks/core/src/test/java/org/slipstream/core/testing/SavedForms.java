package org.slipstream.core.testing;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.slipstream.core.InputException;

/** One table in the forms in which people, Windows and spreadsheets save it. */
public final class SavedForms {
  private static final String NUMBER = "-?(0|[1-9]\\d*)(\\.\\d+)?";
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";

  private final Path file;
  private final String csv;
  private final boolean hasHeader;

  private SavedForms(Path folder, String csv, boolean hasHeader) {
    this.file = folder.resolve("table.csv");
    this.csv = csv;
    this.hasHeader = hasHeader;
  }

  /** Takes CSV without quotation marks. */
  public static SavedForms withHeader(Path folder, String csv) {
    return new SavedForms(folder, csv, true);
  }

  public static SavedForms withoutHeader(Path folder, String csv) {
    return new SavedForms(folder, csv, false);
  }

  /** Returns what the reader makes of the clean file, which every form must give too. */
  public <T> T readAlike(Function<Path, T> reader) throws IOException {
    T clean = reader.apply(Files.writeString(file, csv));
    for (Map.Entry<String, byte[]> form : forms().entrySet()) {
      try {
        assertThat(reader.apply(Files.write(file, form.getValue())))
            .as(form.getKey())
            .usingRecursiveComparison()
            .withEqualsForType(Double::equals, Double.class)
            .isEqualTo(clean);
      } catch (InputException refusal) {
        throw new AssertionError(form.getKey() + " was refused", refusal);
      }
    }
    return clean;
  }

  /** The same, after a fuzz test of the reader. */
  public <T> T readAlikeAndFuzzed(Function<Path, T> reader) throws IOException {
    Mutations.assertReadOrRefused(
        Files.writeString(file, csv), file.getParent(), 100, reader::apply);
    return readAlike(reader);
  }

  private Map<String, byte[]> forms() throws IOException {
    UnaryOperator<String> decimalComma =
        cell -> cell.matches(NUMBER) ? cell.replace('.', ',') : cell;
    UnaryOperator<String> asFloat = cell -> cell.matches("-?(0|[1-9]\\d*)") ? cell + ".0" : cell;
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("byte-order mark and CRLF", "\uFEFF" + csv.replace("\n", "\r\n"));
    texts.put("CR alone, and none at the end", csv.strip().replace('\n', '\r'));
    texts.put("tabs", csv.replace(',', '\t'));
    texts.put("semicolons and decimal commas", text(";", decimalComma));
    texts.put("tabs and decimal commas", text("\t", decimalComma));
    texts.put("a sep= line", "sep=;\n" + csv.replace(',', ';'));
    texts.put("padded cells", text(",", cell -> " " + cell + "\u00A0"));
    texts.put("quoted cells", text(",", cell -> '"' + cell + '"'));
    texts.put("whole numbers with a point", text(",", asFloat));
    texts.put("a trailing separator", csv.replace("\n", ",\n"));
    texts.put("an empty first column", csv.replaceAll("(?m)^", ","));
    texts.put("blank rows", "\n" + csv.replace("\n", "\n\n,,\n"));
    texts.put("title lines", "Study of March\nExported by,the lab\n\n" + csv);
    if (hasHeader) {
      int end = csv.indexOf('\n');
      texts.put("capitals", csv.substring(0, end).toUpperCase(Locale.ROOT) + csv.substring(end));
    }
    Map<String, byte[]> forms = new LinkedHashMap<>();
    texts.forEach((name, text) -> forms.put(name, text.getBytes(UTF_8)));
    forms.put("Excel's Unicode text", ("\uFEFF" + csv.replace(',', '\t')).getBytes(UTF_16LE));
    forms.put("xlsx", workbook());
    return forms;
  }

  private List<List<String>> rows() {
    return csv.lines().map(line -> List.of(line.split(",", -1))).toList();
  }

  private String text(String separator, UnaryOperator<String> change) {
    return rows().stream()
        .map(row -> row.stream().map(change).collect(joining(separator, "", "\n")))
        .collect(joining());
  }

  /** Written by hand, as only some modules have a library that writes workbooks. */
  private byte[] workbook() throws IOException {
    StringBuilder sheet = new StringBuilder();
    int number = 0;
    for (List<String> row : rows()) {
      sheet.append("<row r='%d'>".formatted(++number));
      for (int i = 0; i < row.size(); i++) {
        String cell =
            row.get(i).matches(NUMBER)
                ? "<c r='%c%d'><v>%s</v></c>"
                : row.get(i).matches("#.*!")
                    ? "<c r='%c%d' t='e'><v>%s</v></c>"
                    : "<c r='%c%d' t='inlineStr'><is><t>%s</t></is></c>";
        sheet.append(cell.formatted('A' + i, number, row.get(i)));
      }
      sheet.append("</row>");
    }
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
            "xl/workbook.xml",
            "<workbook xmlns:r='%s'><sheets><sheet name='A' sheetId='1' r:id='a'/></sheets></workbook>"
                .formatted(RELATIONS),
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='a.xml'/></Relationships>",
            "xl/a.xml",
            "<worksheet><sheetData>" + sheet + "</sheetData></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
