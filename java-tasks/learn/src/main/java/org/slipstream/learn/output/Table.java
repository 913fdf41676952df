package org.slipstream.learn.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.table.CsvWriter;

/** Rows gathered for a CSV file. Fractions are written to eight significant digits. */
public final class Table {
  private static final MathContext DIGITS = new MathContext(8);

  private final List<String> header;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  public Table(String... header) {
    this(List.of(header));
  }

  public Table(List<String> header) {
    this.header = header;
  }

  public void add(@Nullable Object... cells) {
    add(Arrays.asList(cells));
  }

  public void add(List<? extends @Nullable Object> cells) {
    List<@Nullable Object> row = new ArrayList<>();
    cells.forEach(cell -> row.add(cell instanceof Double number ? rounded(number) : cell));
    rows.add(row);
  }

  private static Object rounded(double number) {
    if (!Double.isFinite(number)) {
      return number;
    }
    BigDecimal exact = BigDecimal.valueOf(number);
    BigDecimal shown =
        (number == Math.rint(number) ? exact : exact.round(DIGITS)).stripTrailingZeros();
    return number != 0 && Math.abs(number) < 1e-9 ? (Object) shown.doubleValue() : shown;
  }

  public void write(Path file) {
    CsvWriter.write(
        file,
        header,
        csv -> {
          for (List<@Nullable Object> row : rows) {
            csv.row(row);
          }
        });
  }
}
