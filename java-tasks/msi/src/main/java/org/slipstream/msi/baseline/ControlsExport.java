package org.slipstream.msi.baseline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.msi.loci.ListLayout;

/** Writes controls in the formats of mSINGSlw and MSIsensor-pro. */
public final class ControlsExport {
  private ControlsExport() {}

  public static void writeMsings(Path file, Controls controls) {
    writeMsings(
        file,
        controls.loci().size(),
        i -> ListLayout.CLASSIC.append(new StringBuilder(), controls.loci().get(i)).toString(),
        controls::peakNorm);
  }

  /** Writes each locus's ten classic cells, then its mean and SD. */
  public static void writeMsings(
      Path file, int loci, IntFunction<String> cells, IntFunction<@Nullable PeakNorm> norms) {
    AtomicFiles.writeText(
        file,
        out -> {
          out.write(ListLayout.CLASSIC.header() + "\tmean\tSD\n");
          for (int i = 0; i < loci; i++) {
            PeakNorm norm = norms.apply(i);
            String limits =
                norm == null ? "NA\tNA" : shortest(norm.mean()) + "\t" + shortest(norm.deviation());
            out.write(cells.apply(i) + "\t" + limits + "\n");
          }
        });
  }

  public static void writeMsisensorPro(Path file, Baseline baseline) {
    AtomicFiles.writeText(
        file,
        out -> {
          out.write(ListLayout.PRO.header() + "\n");
          for (int i = 0; i < baseline.loci().size(); i++) {
            int support = baseline.slippageSupport(i);
            if (support > 0) {
              StringBuilder line =
                  ListLayout.PRO.append(new StringBuilder(), baseline.loci().get(i));
              line.append('\t')
                  .append(baseline.slippageLimit(i).stripTrailingZeros().toPlainString());
              line.append('\t').append(support).append('\t');
              line.append(
                  Double.isNaN(baseline.slippageThreshold(i)) ? "LowSupportSamples" : "PASS");
              out.append(line).append('\n');
            }
          }
        });
  }

  /** The fewest digits that read back as the number, as Python prints it; Java 17 may use more. */
  public static String shortest(double number) {
    BigDecimal exact = new BigDecimal(number);
    for (int digits = 1; ; digits++) {
      String text = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).toPlainString();
      if (Double.parseDouble(text) == number) {
        return text.contains(".") ? text : text + ".0";
      }
    }
  }
}
