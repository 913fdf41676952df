package org.slipstream.msi.cli;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.msi.count.CountsFile;
import org.slipstream.msi.count.ReadCounter;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.LocusList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Count repeat lengths in a sample's reads, for every caller at once.")
final class CountCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--reads",
      required = true,
      paramLabel = "FILE",
      description = "BAM or CRAM, sorted by coordinate.")
  private Path reads;

  @Option(
      names = "--loci",
      required = true,
      paramLabel = "FILE",
      description = CountingOptions.LOCI_HELP)
  private Path loci;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "Arrow file of histograms to write.")
  private Path output;

  @Option(names = "--fasta", paramLabel = "FILE", description = CountingOptions.FASTA_HELP)
  private @Nullable Path fasta;

  @Option(names = "--keep-duplicates", description = CountingOptions.DUPLICATES_HELP)
  private boolean keepDuplicates;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Console console = new Console(spec);
    Outputs.check(output, reads, loci, fasta);
    LocusList list = LocusList.read(loci, fasta, console::warn);
    SampleCounts counts =
        new ReadCounter(list, fasta, keepDuplicates, threads.count()).count(reads);
    CountsFile.write(output, counts);
    counts.warnings().forEach(console::warn);
    long covered = IntStream.range(0, counts.loci().size()).filter(counts::covers).count();
    console.say(reads + " covers " + covered + " of " + list.loci().size() + " loci");
  }
}
