package org.slipstream.simulate.cli;

import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.simulate.CohortPlan;
import org.slipstream.simulate.CohortSimulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Make a simulated cohort of reads and slides whose truth is known.")
final class SimulateCommand implements Runnable {
  private static final int MOST_PEOPLE = 10_000;
  private static final int MOST_LOCI = 200_000;
  private static final int DEEPEST = 50_000;

  @Spec private CommandSpec spec;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder, or one that holds a simulated cohort.")
  private Path output;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--patients",
      paramLabel = "N",
      description = "Odd-numbered patients are MSI, the others MSS (default: ${DEFAULT-VALUE}).")
  private int patients = 12;

  @Option(
      names = "--controls",
      paramLabel = "N",
      description = "Normal samples for the baseline (default: ${DEFAULT-VALUE}).")
  private int controls = 6;

  @Option(
      names = "--loci",
      paramLabel = "N",
      description = "Microsatellites in the panel (default: ${DEFAULT-VALUE}).")
  private int loci = 50;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "Mean depth at the loci, without duplicates (default: ${DEFAULT-VALUE}).")
  private int depth = 150;

  @Option(
      names = "--purity",
      split = ",",
      paramLabel = "SHARE",
      defaultValue = "0.3,0.8",
      description = "Share of tumour cells: one value, or LOW,HIGH (default: ${DEFAULT-VALUE}).")
  private List<Double> purity;

  @Option(names = "--reads-only", paramLabel = "N", description = "Patients without a slide.")
  private int readsOnly;

  @Option(names = "--slides-only", paramLabel = "N", description = "Patients without reads.")
  private int slidesOnly;

  @Option(
      names = "--discordant",
      paramLabel = "N",
      description = "Patients whose slide is painted as the other class.")
  private int discordant;

  @Option(names = "--no-slide-signal", description = "Paint every slide as MSS.")
  private boolean noSlideSignal;

  @Option(
      names = "--ink-msi",
      description =
          "Draw a pen stroke on MSI patients' slides alone. With --no-slide-signal, a model should do no better than chance.")
  private boolean inkOnMsi;

  @Option(
      names = "--real-noise",
      description =
          "Give reads the strays, wandering peaks, far tails and rare alleles of real ones.")
  private boolean realNoise;

  @Option(names = "--no-normals", description = "Leave out the matched normals.")
  private boolean noNormals;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    validate();
    CohortPlan plan =
        new CohortPlan(
            seed,
            patients,
            controls,
            purity.get(0),
            purity.get(purity.size() - 1),
            discordant,
            readsOnly,
            slidesOnly,
            !noSlideSignal);
    Path samplesheet =
        new CohortSimulator(plan, loci, depth, !noNormals)
            .withRealNoise(realNoise)
            .withInkOnMsi(inkOnMsi)
            .write(output, threads.count());
    spec.commandLine()
        .getOut()
        .printf("Simulated %d patients and %d controls: %s%n", patients, controls, samplesheet);
  }

  private void validate() {
    Problems problems = new Problems();
    problems.check(() -> Ranges.require("--patients", patients, 1, MOST_PEOPLE));
    problems.check(() -> Ranges.require("--controls", controls, 0, MOST_PEOPLE));
    problems.check(() -> Ranges.require("--loci", loci, 1, MOST_LOCI));
    problems.check(() -> Ranges.require("--depth", depth, 1, DEEPEST));
    problems.check(() -> Ranges.require("--reads-only", readsOnly, 0, MOST_PEOPLE));
    problems.check(() -> Ranges.require("--slides-only", slidesOnly, 0, MOST_PEOPLE));
    problems.check(() -> Ranges.require("--discordant", discordant, 0, MOST_PEOPLE));
    double lowest = purity.get(0);
    double highest = purity.get(purity.size() - 1);
    if (purity.size() > 2 || !(0 <= lowest && lowest <= highest && highest <= 1)) {
      problems.add(
          new InputException("--purity must be a share from 0 to 1, or a range such as 0.3,0.8"));
    }
    if (patients > 0 && (long) readsOnly + slidesOnly + discordant > patients) {
      problems.add(
          new InputException(
              "--reads-only, --slides-only and --discordant add up to more than --patients "
                  + patients));
    }
    if (noSlideSignal && discordant > 0) {
      problems.add(
          new InputException("--discordant needs the signal that --no-slide-signal removes"));
    }
    problems.throwIfAny();
  }
}
