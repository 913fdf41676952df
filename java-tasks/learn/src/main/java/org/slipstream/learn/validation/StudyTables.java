package org.slipstream.learn.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.data.Patient;
import org.slipstream.learn.fit.Monitor;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.fit.Trainer;
import org.slipstream.learn.model.PredictionColumns;
import org.slipstream.learn.output.Table;

/** Writes a study's CSV files. */
record StudyTables(Path folder) {
  void metrics(ModelCard card) {
    Table overall = new Table("metric", "value");
    card.metrics()
        .forEach(
            (name, estimate) -> {
              overall.add(name, estimate.value());
              if (!name.matches(Evaluation.WITHOUT_INTERVAL)) {
                overall.add(name + "_low", estimate.low());
                overall.add(name + "_high", estimate.high());
              }
            });
    overall.write(folder.resolve("metrics.csv"));
    if (!card.metricsBySite().isEmpty()) {
      Table bySite = new Table("site", "metric", "value", "low", "high");
      card.metricsBySite()
          .forEach(
              (site, metrics) ->
                  metrics.forEach(
                      (String name, Estimate own) ->
                          bySite.add(site, name, own.value(), own.low(), own.high())));
      bySite.write(folder.resolve("metrics_by_site.csv"));
    }
  }

  void predictions(Dataset data, List<Scored> scored) {
    List<String> header = new ArrayList<>(List.of("patient", "fold", "site", "tiles"));
    header.addAll(data.task().isSurvival() ? List.of("time", "event") : List.of("label"));
    header.addAll(PredictionColumns.names(data.classes()));
    Table table = new Table(header);
    for (Scored own : scored) {
      Patient patient = own.patient();
      Target target = own.target();
      List<@Nullable Object> row = new ArrayList<>();
      Collections.addAll(
          row,
          patient.id(),
          own.fold() == 0 ? "test" : own.fold(),
          patient.site(),
          patient.bag().size());
      row.addAll(
          data.task().isSurvival()
              ? List.of(target.time(), target.event() ? 1 : 0)
              : List.of(data.classes().get(target.label())));
      row.addAll(PredictionColumns.cells(data.classes(), own.prediction(), true));
      table.add(row);
    }
    table.write(folder.resolve("predictions.csv"));
  }

  void curves(List<FoldResult> results) {
    Table table =
        new Table("fold", "network", "epoch", "learning_rate", "training_loss", "validation_loss");
    for (FoldResult result : results) {
      for (int member = 0; member < result.curves().size(); member++) {
        for (Trainer.Epoch epoch : result.curves().get(member)) {
          table.add(
              result.number(),
              member + 1,
              epoch.number(),
              epoch.learningRate(),
              epoch.trainingLoss(),
              epoch.validationLoss());
        }
      }
    }
    table.write(folder.resolve("history.csv"));
  }

  void trials(Protocol protocol, List<FoldResult> results) {
    Table table = new Table("fold", "settings", "monitor", "value", "state");
    for (FoldResult result : results) {
      for (int trial = 0; trial < result.trials().length; trial++) {
        Protocol.Candidate candidate = protocol.candidates().get(trial);
        Monitor monitor = candidate.settings().training().monitor();
        double merit = result.trials()[trial];
        table.add(
            result.number(),
            candidate.description(),
            monitor.name().toLowerCase(Locale.ROOT),
            monitor == Monitor.LOSS ? -merit : merit,
            trial == result.chosen() ? "chosen" : Double.isNaN(merit) ? "diverged" : "tried");
      }
    }
    table.write(folder.resolve("tuning.csv"));
  }
}
