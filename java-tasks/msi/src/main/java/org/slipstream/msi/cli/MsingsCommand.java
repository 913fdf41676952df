package org.slipstream.msi.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.msi.baseline.ControlsExport;
import org.slipstream.msi.count.Peaks;
import org.slipstream.msi.msings.BamLists;
import org.slipstream.msi.msings.MsingsControls;
import org.slipstream.msi.msings.PeakCounter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Score samples as mSINGSlw does, with its flags and files.",
    footer = {
      "",
      "The numbers are mSINGSlw's, so marked duplicates, overlapping mates and reads of any mapping quality count, and a file's samples are pooled. Its cut-off of 0.2 is 20 here.",
      "",
      "What differs: a list without a header keeps its first locus, and chr1 matches 1. Wrong flags, an ID used for two files, and controls that cover nothing are errors. A relative path that is not in the working folder is looked for beside its list. An ID that a spreadsheet would run as a formula gets a leading apostrophe."
    })
final class MsingsCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = {"-c", "--controls"},
      paramLabel = "LIST",
      description = "Stable samples, a BAM path per line; needs --regions.")
  private @Nullable Path controlList;

  @Option(
      names = {"-r", "--regions"},
      paramLabel = "FILE",
      description = "Loci in MSIsensor's list format.")
  private @Nullable Path regions;

  @Option(
      names = {"-b", "--build"},
      paramLabel = "FILE",
      description = "Save what --controls gave here.")
  private @Nullable Path build;

  @Option(
      names = {"-p", "--prebuilt"},
      paramLabel = "FILE",
      description = "A saved controls file, instead of --controls.")
  private @Nullable Path prebuilt;

  @Option(
      names = {"-s", "--samples"},
      paramLabel = "LIST",
      description = "Samples to score, a BAM path and an ID per line.")
  private @Nullable Path sampleList;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Scores to write, from 0 to 100; above 20 suggests MSI.")
  private @Nullable Path output;

  @Option(
      names = {"-d", "--depth"},
      paramLabel = "N",
      description = "Fewest reads for a locus to count (default: ${DEFAULT-VALUE}).")
  private int depth = Peaks.DEFAULT_MIN_DEPTH;

  @Option(names = "--fasta", paramLabel = "FILE", description = "Genome; needed for CRAM.")
  private @Nullable Path fasta;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Console console = new Console(spec);
    checkFlags(console);
    MsingsControls controls =
        regions != null
            ? MsingsControls.ofRegions(regions)
            : MsingsControls.ofPrebuilt(Objects.requireNonNull(prebuilt));
    List<Path> controlFiles = controlList == null ? List.of() : BamLists.controls(controlList);
    Map<String, Path> samples = sampleList == null ? Map.of() : BamLists.samples(sampleList);
    PeakCounter counter =
        new PeakCounter(controls.loci(), depth, fasta, threads.count(), console::warn);
    if (controlList != null) {
      controls.learn(controlFiles.stream().map(counter::count).toList());
      if (controlFiles.size() == 1) {
        console.warn("with one control every SD is 0, so one more peak makes a locus unstable");
      }
    }
    if (build != null) {
      controls.write(build);
    }
    if (output != null) {
      StringBuilder table = new StringBuilder("sample\tscore\n");
      samples.forEach(
          (id, file) -> {
            OptionalDouble score = controls.score(counter.count(file));
            table.append(CsvWriter.guarded(id)).append('\t');
            table.append(score.isEmpty() ? "NA" : ControlsExport.shortest(score.getAsDouble()));
            table.append('\n');
          });
      AtomicFiles.writeText(output, out -> out.append(table));
    }
  }

  private void checkFlags(Console console) {
    boolean hasControls = controlList != null;
    boolean hasSamples = sampleList != null;
    console.require(hasControls || prebuilt != null, "give either --controls or --prebuilt");
    console.require(build == null || hasControls, "--build needs --controls");
    console.require(hasControls == (regions != null), "--controls and --regions go together");
    console.require(hasSamples == (output != null), "--samples and --output go together");
    console.require(prebuilt == null || hasSamples, "--prebuilt needs --samples");
    console.require(hasSamples || build != null, "--controls needs --build or --samples");
    console.require(depth >= 0, "--depth must not be negative");
    if (build != null) {
      Outputs.check(build, controlList, regions, sampleList);
    }
    if (output != null) {
      Outputs.check(output, controlList, regions, sampleList, prebuilt);
      console.require(!output.equals(build), "--build and --output name the same file");
    }
  }
}
