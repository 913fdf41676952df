package org.slipstream.learn.tiles;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.Ranges;
import org.slipstream.core.TcgaBarcode;
import org.slipstream.learn.data.Annotation;
import org.slipstream.learn.fit.Example;
import org.slipstream.learn.fit.Loss;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.fit.Trainer;
import org.slipstream.learn.fit.Training;
import org.slipstream.learn.mil.BagSize;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.nn.Network;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.validation.StratifiedFolds;

/**
 * Trains a network on tiles that take their patients' labels.
 *
 * @param tilesPerPatient the most tiles of one patient that train or validate
 */
public record TileTraining(Settings settings, int tilesPerPatient, long seed) {
  private static final int TENTHS = 10;
  private static final List<String> SPLIT_OF_TENTH =
      List.of("train", "val", "test", "train", "test", "train", "val", "train", "test", "train");

  public TileTraining {
    Ranges.require("tiles-per-patient", tilesPerPatient, 1, Integer.MAX_VALUE);
    settings.training().checkFor(Task.CLASSIFICATION);
  }

  /** MAg's settings for images; a linear head on embeddings takes larger steps and batches. */
  public static Settings usualSettings(boolean images) {
    return Settings.standard()
        .with(
            Map.of(
                "encoder",
                "none",
                "attention",
                "none",
                "variance-projections",
                "0",
                "head-layers",
                "0"))
        .with(
            Map.of(
                "epochs", "40",
                "patience", "40",
                "monitor", "accuracy",
                "schedule", "constant",
                "learning-rate", images ? "0.0001" : "0.001",
                "weight-decay", "0.0001",
                "batch-size", images ? "32" : "128",
                "label-smoothing", "0.1",
                "input-dropout", "0"));
  }

  /** Unless splits are given, deals labelled patients 50/20/30 into train, val and test. */
  public <T> List<TiledPatient<T>> split(List<TiledPatient<T>> patients) {
    List<TiledPatient<T>> labelled =
        patients.stream().filter(own -> own.known().label() != null).toList();
    if (labelled.isEmpty()) {
      throw new InputException(
          "no patient has a label; use folders named MSI and MSS, or --clinical");
    }
    boolean given = labelled.stream().anyMatch(own -> own.known().split() != null);
    Map<String, String> splits = new HashMap<>();
    if (!given) {
      deal(labelled, tenth -> SPLIT_OF_TENTH.get(tenth), splits);
    } else if (labelled.stream().noneMatch(own -> own.isIn("val"))) {
      List<TiledPatient<T>> training = labelled.stream().filter(own -> own.isIn("train")).toList();
      deal(training, tenth -> SPLIT_OF_TENTH.get(tenth).equals("val") ? "val" : "train", splits);
    }
    List<TiledPatient<T>> split = new ArrayList<>();
    for (TiledPatient<T> patient : patients) {
      Annotation known = patient.known();
      String name = splits.containsKey(patient.id()) ? splits.get(patient.id()) : known.split();
      split.add(patient.with(new Annotation(known.label(), null, name, known.site())));
    }
    for (String name : List.of("train", "val")) {
      if (split.stream().filter(own -> own.isIn(name)).map(TiledPatient::label).distinct().count()
          < 2) {
        throw new InputException(
            "the " + name + " split has one class only, or none; it needs MSI and MSS patients");
      }
    }
    return split;
  }

  /** Whole sites are dealt where there are any; otherwise each class is dealt by itself. */
  private <T> void deal(
      List<TiledPatient<T>> patients,
      IntFunction<String> splitOfTenth,
      Map<String, String> splits) {
    boolean bySite = patients.stream().map(own -> own.known().site()).distinct().count() > 2;
    Function<TiledPatient<T>, String> group =
        own ->
            bySite && own.known().site() != null
                ? own.known().site()
                : TcgaBarcode.person(own.id());
    Collection<List<TiledPatient<T>>> piles =
        patients.stream().collect(Collectors.groupingBy(own -> bySite ? 0 : own.label())).values();
    for (List<TiledPatient<T>> pile : piles) {
      List<List<TiledPatient<T>>> tenths =
          StratifiedFolds.deal(pile, group, TiledPatient::label, TENTHS, seed);
      for (int tenth = 0; tenth < TENTHS; tenth++) {
        String name = splitOfTenth.apply(tenth);
        tenths.get(tenth).forEach(own -> splits.put(own.id(), name));
      }
    }
  }

  <T> Trainer.Fit fit(Network<T> network, List<TiledPatient<T>> patients, Workers workers) {
    List<Example<T>> examples = examples(patients, "train");
    Training training = settings.training();
    Loss loss = Task.CLASSIFICATION.loss(2, training, Example.targets(examples));
    Trainer.Fit fit =
        new Trainer<>(network, Task.CLASSIFICATION, loss, training, workers)
            .fit(
                examples,
                examples(patients, "val"),
                seed,
                new Progress("Training", training.epochs(), "epochs"));
    if (fit.diverged()) {
      throw new InputException("training diverged; lower --learning-rate");
    }
    return fit;
  }

  private <T> List<Example<T>> examples(List<TiledPatient<T>> patients, String split) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Example<T>> examples = new ArrayList<>();
    for (TiledPatient<T> patient : patients) {
      if (patient.isIn(split)) {
        Target target = Target.ofClass(patient.label());
        for (int tile : BagSize.sample(patient.tiles().size(), tilesPerPatient, random)) {
          examples.add(new Example<>(patient.tiles().get(tile), target));
        }
      }
    }
    return examples;
  }
}
