package org.slipstream.msi.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.core.arrow.ArtifactWriter;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.work.Workers;
import org.slipstream.msi.count.CountsFile;
import org.slipstream.msi.count.ReadCounter;
import org.slipstream.msi.count.SampleCounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Count repeat lengths in a sample's reads, for every caller at once.",
    footer = {
      "",
      "Writes a row per locus: contig, start (from 0), unit, repeats, the flanks, and counts, the reads of each length from first_length up. Those take each fragment once, and no secondary, supplementary or QC-failed read. The columns that begin with msings_ and msisensor_ take every read, as those tools do.",
      "",
      "A missing, stale or damaged index is built in memory; nothing is written beside the reads. CRAM may be of version 2.1, 3.0 or 3.1. Reads that give = for the reference's bases need --fasta. chr1, 1 and NC_000001.11 are one contig."
    })
final class CountCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--reads",
      required = true,
      paramLabel = "FILE",
      description = "BAM or CRAM, sorted by coordinate.")
  private Path reads;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "Arrow file of histograms to write.")
  private Path output;

  @Mixin private CountingOptions counting;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Console console = new Console(spec);
    console.require(
        counting.loci() != null || counting.fasta() != null, "give --loci, --fasta or both");
    Outputs.check(output, reads, counting.loci(), counting.fasta());
    ReadCounter counter =
        Workers.beside(
            ArtifactWriter::prepare,
            threads.count(),
            () -> counting.counter(reads, List.of(), threads.count()));
    SampleCounts counts = counter.count(reads);
    CountsFile.write(output, counts);
    counts.warnings().forEach(console::warn);
    long covered = IntStream.range(0, counts.loci().size()).filter(counts::covers).count();
    console.say(reads + " covers " + covered + " of " + counter.list().loci().size() + " loci");
  }
}
