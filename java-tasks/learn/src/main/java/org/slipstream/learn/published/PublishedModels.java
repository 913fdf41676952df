package org.slipstream.learn.published;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.features.PublishedFile;
import org.slipstream.core.features.PublishedModel;
import org.slipstream.core.results.ModelCard;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.data.Classes;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.model.Calibration;
import org.slipstream.learn.model.Cutoffs;
import org.slipstream.learn.model.FoldModel;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.torch.weights.WeightFiles;
import org.slipstream.torch.weights.Weights;

/** Makes a published model a {@link SlideModel} with a fold for each of its heads. */
@Internal
public final class PublishedModels {
  /** No probability reaches it. */
  private static final double NO_THRESHOLD = 2;

  /** Niehues et al. call the larger of their two outputs. */
  private static final double LARGER_OUTPUT = 0.5;

  private static final double SENSITIVITY = 0.95;

  private PublishedModels() {}

  /** Finds the heads' files in a folder and checks them, or says where to get them. */
  public static SlideModel load(PublishedModel model, @Nullable Path folder) {
    List<String> warnings = new ArrayList<>();
    List<float[]> heads = new ArrayList<>();
    for (PublishedFile head : model.heads()) {
      if (folder == null) {
        throw new InputException(model.id() + " needs --weights, a folder with " + head.advice());
      }
      Weights tensors = WeightFiles.openPublished(head.locate(folder, warnings::add));
      heads.add(
          model == PublishedModel.NIEHUES2023
              ? HeadWeights.niehues(tensors, model.dimension())
              : HeadWeights.wagner(tensors, model.dimension()));
    }
    Cutoffs cutoffs =
        new Cutoffs(
            model == PublishedModel.NIEHUES2023 ? LARGER_OUTPUT : NO_THRESHOLD, 0, new double[0]);
    Scaler unused = new Scaler(new float[model.dimension()], new float[model.dimension()]);
    List<FoldModel> folds =
        (heads.isEmpty() ? List.of(new float[0]) : heads)
            .stream()
                .map(
                    weights ->
                        new FoldModel(
                            settings(model),
                            2,
                            unused,
                            List.of(weights),
                            new Calibration(1, new double[2]),
                            cutoffs,
                            Double.MAX_VALUE))
                .toList();
    ModelCard card =
        new ModelCard(
            true,
            "",
            model.id(),
            model.space(),
            0,
            0,
            true,
            Math.min(1, cutoffs.threshold()),
            0,
            SENSITIVITY,
            Map.of(),
            Map.of(),
            List.of(),
            warnings,
            "none",
            new ModelCard.Published(
                model.id(), model.citation(), model.organ(), model.terms(), false, false),
            null,
            null);
    return new SlideModel(
        card, Task.CLASSIFICATION, Classes.MSI_NAMES, model.space(), folds, cutoffs, Map.of());
  }

  /** A warning if features are not known to come from a published model's own encoder. */
  public static Optional<String> doubtOf(SlideModel model, List<Roster.Opened> patients) {
    return Optional.ofNullable(model.card().published())
        .flatMap(published -> PublishedModel.find(published.name()))
        .filter(
            published ->
                patients.stream()
                    .flatMap(own -> own.bag().slides().stream())
                    .anyMatch(slide -> !published.madeWithAuthorsEncoder(slide.space())))
        .map(
            published ->
                "The features are not known to come from the authors' own "
                    + published.encoder()
                    + " weights; with any others, the scores mean nothing.");
  }

  private static Settings settings(PublishedModel model) {
    Map<String, String> shape =
        switch (model) {
          case NIEHUES2023 ->
              Map.of(
                  "width",
                  "" + HeadWeights.NIEHUES_WIDTH,
                  "attention",
                  "plain",
                  "attention-width",
                  "" + HeadWeights.NIEHUES_ATTENTION);
          case WAGNER2023 -> Map.of("encoder", "wagner", "width", "" + HeadWeights.WAGNER_WIDTH);
          case IDARS -> Map.of("encoder", "probabilities");
        };
    return Settings.standard()
        .with(
            Map.of(
                "variance-projections",
                "0",
                "head-layers",
                "0",
                "standardize",
                "false",
                "linear",
                "none"))
        .with(shape);
  }
}
