package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.Cli;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.model.Adapter;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.published.PublishedModels;
import org.slipstream.torch.Torch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Fits a saved or published model to a new hospital. */
@Command(
    description = {
      "Fit a model to a new hospital: its mark from any slides, the thresholds from labelled ones.",
      "Give a consecutive series of at least 5 patients, better 30, and at least 19 MSI patients for the rule-out."
    },
    footer = {
      "%nWith fewer MSI patients the rule-out threshold can only fall. Ten patients of each class also"
          + " calibrate the probabilities. No label shapes its own patient's call. A published model is"
          + " adapted by labels alone; the new file holds its heads, under their terms."
    })
final class AdaptCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private ModelOptions source;

  @Mixin private BagOptions bags;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "The adapted model.")
  private Path output;

  @Option(
      names = "--sensitivity",
      paramLabel = "SHARE",
      description = "Of the rule-out threshold (default: the model's).")
  private @Nullable Double sensitivity;

  @Mixin private ClinicalOptions clinical;

  @Mixin private ComputeOptions compute;

  @Override
  public void run() {
    Torch.startInBackground();
    SlideModel model = source.read();
    SlideFaults faults = bags.faults();
    try (Workers workers = compute.workers();
        FeatureFiles files = new FeatureFiles(output.toAbsolutePath().resolveSibling(""))) {
      Adapter adapter = new Adapter(model, sensitivity, workers);
      Roster roster =
          bags.withReads(
              clinical.join(spec, bags.roster(spec, files, model.features()), null), faults);
      List<Roster.Opened> patients = roster.openChecked(workers, model::require, faults);
      if (patients.isEmpty()) {
        faults.throwIfAny();
        throw new InputException("no slide has features to adapt to");
      }
      Messages.warn(spec, roster.warning(faults.leftOut()).warnings());
      PublishedModels.doubtOf(model, patients).ifPresent(doubt -> Cli.warn(spec, doubt));
      SlideModel adapted = adapter.adapt(patients);
      adapted.write(output);
      Messages.describe(spec, adapted);
    }
    spec.commandLine().getOut().println("The adapted model is " + output);
  }
}
