package org.slipstream.learn.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.slipstream.core.InputException;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Estimates;
import org.slipstream.learn.output.Table;
import org.slipstream.learn.survival.CoxRegression;
import org.slipstream.learn.survival.FollowUp;
import org.slipstream.learn.survival.Ties;

/**
 * Patients' covariates and survival from a table, for Cox regression.
 *
 * @param incomplete how many rows were left out for missing values
 */
public record CoxTable(
    List<String> terms, double[][] covariates, FollowUp followUp, int incomplete) {
  private static final int MOST_TERMS = 500;

  /** Without named covariates, all other columns are used but those that name the patient. */
  public static CoxTable read(Path file, String time, String event, List<String> named) {
    String[] needed = Stream.concat(Stream.of(time, event), named.stream()).toArray(String[]::new);
    List<Row> rows = TableReader.requiring(needed).firstFittingSheet().read(file);
    if (rows.isEmpty()) {
      throw new InputException(file, "has a header but no rows");
    }
    List<String> terms = named.isEmpty() ? otherColumns(rows.get(0).header(), time, event) : named;
    if (terms.isEmpty() || terms.size() > MOST_TERMS) {
      throw new InputException(file, "has " + terms.size() + " covariates, not 1 to " + MOST_TERMS);
    }
    AnnotationColumns columns = AnnotationColumns.ofSurvival(time, event);
    List<double[]> covariates = new ArrayList<>();
    List<Target> targets = new ArrayList<>();
    for (Row row : rows) {
      Target survival = columns.survival(row);
      if (survival != null && terms.stream().noneMatch(row::isMissing)) {
        covariates.add(terms.stream().mapToDouble(row::number).toArray());
        targets.add(survival);
      }
    }
    if (targets.stream().noneMatch(Target::event)) {
      throw new InputException(
          file, "has no events among its " + targets.size() + " complete rows");
    }
    return new CoxTable(
        terms,
        covariates.toArray(double[][]::new),
        Target.followUp(targets),
        rows.size() - targets.size());
  }

  private static List<String> otherColumns(Header header, String time, String event) {
    Set<String> skipped =
        Stream.of(time, event, "", "Unnamed: 0", "id", "patient", "patient_id", "sample_id")
            .map(Header::key)
            .collect(Collectors.toSet());
    return header.names().stream().filter(name -> !skipped.contains(Header.key(name))).toList();
  }

  /**
   * Fits the model, writes {@code coefficients.csv} and {@code metrics.csv}, and returns a summary.
   */
  public List<String> fit(Ties ties, double penalty, Path folder) {
    CoxRegression model = new CoxRegression(covariates, followUp, ties, penalty);
    double[] betas = model.coefficients();
    double[] errors = model.standardErrors();
    Table coefficients =
        new Table("term", "coefficient", "standard_error", "hazard_ratio", "low", "high", "p");
    List<String> lines = new ArrayList<>(List.of("Hazard ratios, with 95% intervals:"));
    for (int j = 0; j < betas.length; j++) {
      ModelCard.Estimate ratio =
          new ModelCard.Estimate(
              Math.exp(betas[j]),
              Math.exp(betas[j] - Estimates.Z_95 * errors[j]),
              Math.exp(betas[j] + Estimates.Z_95 * errors[j]));
      double p = Erf.erfc(Math.abs(betas[j] / errors[j]) / Math.sqrt(2));
      coefficients.add(
          terms.get(j), betas[j], errors[j], ratio.value(), ratio.low(), ratio.high(), p);
      lines.add(
          String.format(
              Locale.ROOT, "  %-20s %s  p = %.2g", terms.get(j), Estimates.inWords(ratio), p));
    }
    double[] risks = Arrays.stream(covariates).mapToDouble(model::risk).toArray();
    Table metrics = new Table("metric", "value");
    metrics.add("patients", followUp.size());
    metrics.add("events", followUp.eventTimes().length);
    metrics.add("log_partial_likelihood", model.logLikelihood());
    metrics.add("c_index", followUp.concordance(risks).ofAll(risks.length));
    coefficients.write(folder.resolve("coefficients.csv"));
    metrics.write(folder.resolve("metrics.csv"));
    return lines;
  }
}
