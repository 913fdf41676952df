package org.slipstream.learn.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.learn.model.Cutoffs;
import org.slipstream.learn.model.Settings;

/**
 * How a model is to be trained and validated.
 *
 * @param candidates the settings among which each fold chooses; one if nothing is tuned
 * @param siteCorrection null, as in files of version 1, means true
 */
public record Protocol(
    List<Candidate> candidates,
    int folds,
    long seed,
    Cutoffs.Aims aims,
    @Nullable Boolean siteCorrection) {
  private static final int MOST_CANDIDATES = 1000;

  /** Settings, and how they differ from the other candidates'. */
  public record Candidate(String description, Settings settings) {}

  public Protocol {
    Ranges.require("folds", folds, 1, 1000);
  }

  public Protocol(List<Candidate> candidates, int folds, long seed, Cutoffs.Aims aims) {
    this(candidates, folds, seed, aims, null);
  }

  boolean correctsSites() {
    return siteCorrection == null || siteCorrection;
  }

  /** Without the settings that folds of version 1 knew nothing of. */
  Protocol asOfVersionOne() {
    return new Protocol(
        candidates.stream()
            .map(
                own ->
                    new Candidate(
                        own.description,
                        new Settings(
                            own.settings.model(),
                            own.settings.network(),
                            own.settings.training(),
                            own.settings.innerFolds())))
            .toList(),
        folds,
        seed,
        aims);
  }

  /** The full grid over some settings' values. */
  public static List<Candidate> grid(Settings base, Map<String, List<String>> values) {
    List<Candidate> grid = List.of(new Candidate("", base));
    for (Map.Entry<String, List<String>> axis : values.entrySet()) {
      if (axis.getKey().equals("monitor")) {
        throw new InputException(
            "monitor compares the tuned settings, so it cannot be one of them");
      }
      if (grid.size() * axis.getValue().size() > MOST_CANDIDATES) {
        throw new InputException("the tuning grid has over " + MOST_CANDIDATES + " points");
      }
      List<Candidate> finer = new ArrayList<>();
      for (Candidate coarse : grid) {
        for (String value : axis.getValue()) {
          finer.add(
              new Candidate(
                  (coarse.description + " " + axis.getKey() + "=" + value).strip(),
                  coarse.settings.with(Map.of(axis.getKey(), value))));
        }
      }
      grid = finer;
    }
    return grid;
  }
}
