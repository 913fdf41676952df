package org.slipstream.learn.mimsi;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.mimsi.CaseName;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.core.table.CsvWriter;

/** MiMSI's result files. */
public final class ResultFiles {
  public static final String HEADER =
      "Tumor\tNormal\tMin_MSI_Score\tMax_MSI_Score\tMean_MSI_Score\tLCI\tUCI\tMSI_STATUS";

  private ResultFiles() {}

  /** One line of the table, without its end. */
  public static String row(CaseName name, MimsiCall call) {
    return String.join(
        "\t",
        text(name.tumor()),
        text(name.normal()),
        number(call.scores().stream().min(Comparator.naturalOrder()).orElse(null)),
        number(call.scores().stream().max(Comparator.naturalOrder()).orElse(null)),
        number(call.probability()),
        number(call.low()),
        number(call.high()),
        switch (call.status()) {
          case MSI -> "MSI-H";
          case MSS -> "MSS";
          case INDETERMINATE -> "MSI-Ind";
        });
  }

  /** Writes {@code RUN_results.txt}, in the map's order. */
  public static void writeTable(Path folder, String run, Map<CaseName, MimsiCall> calls) {
    AtomicFiles.writeText(
        folder.resolve(run + "_results.txt"),
        out -> {
          out.write(HEADER + "\n");
          for (Map.Entry<CaseName, MimsiCall> entry : calls.entrySet()) {
            out.write(row(entry.getKey(), entry.getValue()) + "\n");
          }
        });
  }

  /** Writes {@code CASE_results.npy}. */
  public static void writeScores(Path folder, CaseName name, MimsiCall call) {
    double[] scores = call.scores().stream().mapToDouble(score -> score).toArray();
    Npy.write(folder.resolve(name.fileStem() + "_results.npy"), NpyArray.ofDoubles(scores));
  }

  private static String text(String identifier) {
    String cell = CsvWriter.guarded(identifier.replaceAll("\\p{Cntrl}", " "));
    return cell.contains("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  private static String number(@Nullable Double value) {
    return value == null ? "NA" : BigDecimal.valueOf(value).toPlainString();
  }
}
