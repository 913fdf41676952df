package org.slipstream.learn.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.learn.model.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Flags that change a model's settings. {@link Settings} reads and checks their values. */
final class SettingOptions {
  /** A flag's name, its value's label and its help. */
  private static final List<List<String>> FLAGS =
      List.of(
          List.of("epochs", "N", "Passes over the training data."),
          List.of("learning-rate", "RATE", "The first learning rate."),
          List.of("weight-decay", "RATE", "Added to the gradient, times the weights."),
          List.of("optimizer", "NAME", "adam or sgd."),
          List.of(
              "schedule",
              "NAME",
              "Of the learning rate: constant, cosine, or plateau (a third after six epochs without gain)."),
          List.of("batch-size", "N", "Examples a batch."),
          List.of("accumulate", "N", "Batches a step."),
          List.of(
              "imbalance", "NAME", "none, resample or loss-weight. No effect on cox and ranking."),
          List.of(
              "patience",
              "N",
              "Keep the best epoch and, from the tenth on, stop after N without a gain of 0.001; 0 keeps the last."),
          List.of("monitor", "NAME", "What best means: loss, auroc, c-index, accuracy or f1."),
          List.of("label-smoothing", "SHARE", "Doubt in the labels."),
          List.of("dropout", "SHARE", "Dropout within the network."),
          List.of("input-dropout", "SHARE", "Dropout of input features."),
          List.of("standardize", "BOOL", "Whether to standardise the features."),
          List.of("head-layers", "N", "Hidden layers before the output."),
          List.of("head-width", "N", "Their width."),
          List.of("head-activation", "NAME", "Of the last: relu, tanh or identity."),
          List.of("width", "N", "Width of an encoded tile."),
          List.of("attention", "NAME", "gated, plain or none."),
          List.of("attention-width", "N", "Width of the attention's hidden layer."),
          List.of("variance-projections", "N", "Directions of variance pooling; 0 for none."),
          List.of("variance-activation", "NAME", "log, sqrt, sigmoid or identity."),
          List.of("separate-attention", "BOOL", "Whether the variance has its own attention."),
          List.of("freeze-variance-epochs", "N", "First epochs without the variance."),
          List.of(
              "bag-size",
              "SIZE",
              "Tiles drawn from a bag in each epoch: a number, all, or a percentile such as q75. Graphs and evaluation take all."),
          List.of("time-bins", "N", "Bins of the discrete task."),
          List.of("censored-discount", "SHARE", "How much less the censored count in it."),
          List.of(
              "linear",
              "NAME",
              "The ridge model on mean features: average (with the networks), only or none."),
          List.of(
              "inner-folds",
              "N",
              "Networks within each fold; 1 trains one, on four fifths of its patients."));

  private SettingOptions() {}

  /** Adds the flags in their order, up to and including the one named. */
  static void addTo(CommandSpec spec, String last) {
    for (List<String> flag : FLAGS) {
      spec.addOption(
          OptionSpec.builder("--" + flag.get(0))
              .paramLabel(flag.get(1))
              .description(flag.get(2))
              .type(String.class)
              .order(1000 + FLAGS.indexOf(flag))
              .build());
      if (flag.get(0).equals(last)) {
        return;
      }
    }
  }

  static Map<String, String> given(CommandSpec spec) {
    Map<String, String> values = new LinkedHashMap<>();
    for (List<String> flag : FLAGS) {
      OptionSpec option = spec.commandLine().getParseResult().matchedOption(flag.get(0));
      if (option != null) {
        values.put(flag.get(0), option.getValue());
      }
    }
    return values;
  }
}
