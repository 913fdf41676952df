package org.slipstream.report.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.PendingFile;

/** Writes tables as the sheets of an xlsx file, the same tables always as the same bytes. */
final class Workbooks {
  private static final String TEXT_FORMAT = "@";
  private static final String PROPERTIES_PART = "docProps/core.xml";
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private Workbooks() {}

  static void write(Path file, List<Table> tables) {
    AtomicFiles.writeBytes(
        file,
        out -> {
          try (PendingFile dated = new PendingFile(file)) {
            writeDated(dated.path(), tables);
            copyWithoutDates(dated.path(), out);
          }
        });
  }

  private static void writeDated(Path file, List<Table> tables) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "Slipstream", null)) {
      for (Table table : tables) {
        addSheet(workbook, table);
      }
    }
  }

  /** The library always records the time of writing. */
  private static void copyWithoutDates(Path workbook, OutputStream out) throws IOException {
    try (ZipFile parts = new ZipFile(workbook.toFile());
        ZipOutputStream copy = new ZipOutputStream(out)) {
      for (ZipEntry part : Collections.list(parts.entries())) {
        byte[] content = parts.getInputStream(part).readAllBytes();
        if (part.getName().equals(PROPERTIES_PART)) {
          content =
              new String(content, StandardCharsets.UTF_8)
                  .replaceFirst("<dcterms:created.*?</dcterms:created>", "")
                  .getBytes(StandardCharsets.UTF_8);
        }
        ZipEntry undated = new ZipEntry(part.getName());
        undated.setTimeLocal(FIXED_TIME);
        copy.putNextEntry(undated);
        copy.write(content);
      }
    }
  }

  private static void addSheet(Workbook workbook, Table table) throws IOException {
    Worksheet sheet = workbook.newWorksheet(table.name());
    sheet.freezePane(1, 1);
    for (int column = 0; column < table.header().size(); column++) {
      sheet.value(0, column, table.header().get(column));
      sheet.style(0, column).bold().set();
    }
    for (int row = 1; row <= table.rows().size(); row++) {
      List<@Nullable Object> cells = table.rows().get(row - 1);
      for (int column = 0; column < cells.size(); column++) {
        Object cell = cells.get(column);
        if (cell instanceof Number number) {
          sheet.value(row, column, number);
        } else if (cell != null) {
          sheet.value(row, column, cell.toString());
        }
      }
      // Without this, editing a name such as 007 or =1+1 would turn it into a number or formula.
      sheet.style(row, 0).format(TEXT_FORMAT).set();
    }
    sheet.setAutoFilter(0, 0, table.rows().size(), table.header().size() - 1);
    sheet.finish();
  }
}
