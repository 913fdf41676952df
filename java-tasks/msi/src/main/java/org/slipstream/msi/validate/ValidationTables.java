package org.slipstream.msi.validate;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.msi.call.Method;
import org.slipstream.msi.loci.Locus;

/** A validation's CSV files. */
final class ValidationTables {
  private ValidationTables() {}

  static void write(AssayValidation validation, Path folder) {
    table(
        folder.resolve("methods.csv"),
        "method msi_samples mss_samples sensitivity sensitivity_low sensitivity_high specificity specificity_low specificity_high no_call_rate no_call_rate_low no_call_rate_high false_msi false_mss threshold suggested_threshold",
        validation.methods,
        (each, row) -> {
          Collections.addAll(
              row, each.method(), each.sensitivity().total(), each.specificity().total());
          Stream.of(each.sensitivity(), each.specificity(), each.noCalls())
              .forEach(rate -> row.addAll(rate.cells()));
          Collections.addAll(
              row,
              each.falseMsi(),
              each.falseMss(),
              each.threshold(),
              rounded(each.suggestedThreshold()));
        });
    table(
        folder.resolve("samples.csv"),
        "patient sample label "
            + Stream.of(Method.values())
                .map(method -> method.toString().replace('-', '_'))
                .map(name -> name + "_status " + name + "_score")
                .collect(Collectors.joining(" ")),
        validation.results,
        (each, row) -> {
          Collections.addAll(row, each.sample().patient(), each.sample().id(), each.known());
          for (Method method : Method.values()) {
            Collections.addAll(row, each.status(method), rounded(each.score(method)));
          }
        });
    table(
        folder.resolve("loci.csv"),
        "contig start unit repeats marker verdict msi_samples msi_unstable mss_samples mss_unstable",
        validation.loci,
        (each, row) -> {
          Locus locus = each.locus();
          Collections.addAll(
              row,
              locus.contig(),
              locus.start(),
              locus.unit(),
              locus.repeats(),
              each.marker(),
              each.verdict());
          Collections.addAll(
              row,
              each.inMsi().total(),
              each.inMsi().hits(),
              each.inMss().total(),
              each.inMss().hits());
        });
    table(
        folder.resolve("detection.csv"),
        "depth_percent median_depth msi_percent mixtures called_msi called_mss detected detected_low detected_high is_limit",
        validation.dilutions,
        (each, row) -> {
          Collections.addAll(
              row,
              each.depth(),
              rounded(each.medianDepth()),
              each.share(),
              each.calledMsi().total(),
              each.calledMsi().hits(),
              each.calledMss().hits());
          row.addAll(each.calledMsi().cells());
          row.add(
              Dilutions.limit(validation.dilutions, each.depth())
                  .equals(OptionalInt.of(each.share())));
        });
  }

  private static <T> void table(
      Path file, String header, List<T> items, BiConsumer<T, List<@Nullable Object>> fill) {
    CsvWriter.write(
        file,
        List.of(header.split(" ")),
        out -> {
          for (T item : items) {
            List<@Nullable Object> row = new ArrayList<>();
            fill.accept(item, row);
            out.row(row);
          }
        });
  }

  static @Nullable BigDecimal rounded(double value) {
    return Double.isNaN(value) ? null : CsvWriter.rounded(value, 1);
  }
}
