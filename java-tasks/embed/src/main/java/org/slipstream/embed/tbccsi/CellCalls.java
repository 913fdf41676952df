package org.slipstream.embed.tbccsi;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.embed.tbccsi.Thresholds.Context;

/**
 * What applying thresholds to a table of predictions gave.
 *
 * @param called how many tiles each new column calls
 * @param warnings what the user should know
 */
public record CellCalls(int tiles, Map<String, Integer> called, List<String> warnings) {
  private static final String CONTEXT_COLUMN = "Threshold_Context";

  /** Copies the predictions to {@code output}, adding each tile's region and its calls. */
  public static CellCalls write(Path predictions, Path thresholdsFile, Path output) {
    Thresholds thresholds = Thresholds.read(thresholdsFile);
    List<Row> rows =
        TableReader.requiring()
            .optional("x", "y", Thresholds.TUMOR_COLUMN)
            .optional(thresholds.columns().toArray(String[]::new))
            .read(predictions);
    if (rows.isEmpty()) {
      throw new InputException(predictions, "has no predictions");
    }
    Header header = rows.get(0).header();
    boolean hasRegions =
        header.has(Thresholds.TUMOR_COLUMN) && header.has(Thresholds.STROMA_COLUMN);
    List<String> columns = thresholds.columns().stream().filter(header::has).toList();
    requireCallable(predictions, thresholds, columns, hasRegions);
    List<String> flags =
        columns.stream().map(column -> "called_" + column.replaceFirst("(?i)^prob_", "")).toList();
    CarriedColumns carried =
        new CarriedColumns(
            header,
            hasRegions ? Stream.concat(Stream.of(CONTEXT_COLUMN), flags.stream()).toList() : flags);
    Map<String, Integer> called = new LinkedHashMap<>();
    CsvWriter.write(
        output,
        carried.names(),
        out -> {
          for (Row row : rows) {
            List<Object> cells = carried.cellsOf(row);
            Context region = Context.GLOBAL;
            if (hasRegions) {
              region =
                  thresholds.regionOf(
                      row.number(Thresholds.TUMOR_COLUMN), row.number(Thresholds.STROMA_COLUMN));
              cells.add(region);
            }
            for (int i = 0; i < columns.size(); i++) {
              boolean present =
                  thresholds.calls(columns.get(i), row.number(columns.get(i)), region);
              cells.add(present ? "True" : "False");
              called.merge(flags.get(i), present ? 1 : 0, Integer::sum);
            }
            out.row(cells);
          }
        });
    List<String> warnings =
        thresholds.columns().stream()
            .filter(column -> !header.has(column))
            .map(column -> predictions + ": has no column " + column + ", so it is not called")
            .toList();
    return new CellCalls(rows.size(), called, warnings);
  }

  private static void requireCallable(
      Path predictions, Thresholds thresholds, List<String> columns, boolean hasRegions) {
    if (columns.isEmpty()) {
      throw new InputException(
          predictions,
          "has none of the columns that have thresholds: "
              + String.join(", ", thresholds.columns()));
    }
    for (String column : columns) {
      if (!hasRegions && thresholds.dependsOnRegion(column)) {
        throw new InputException(
            predictions,
            "lacks prob_tumor or prob_stroma, so the thresholds by region of "
                + column
                + " cannot be applied; give it a Global threshold");
      }
    }
  }
}
