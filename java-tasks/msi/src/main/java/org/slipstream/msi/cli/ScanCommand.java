package org.slipstream.msi.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.msi.count.CoveredLoci;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Reference;
import org.slipstream.msi.genome.Region;
import org.slipstream.msi.genome.Targets;
import org.slipstream.msi.loci.GenomeScanner;
import org.slipstream.msi.loci.ListLayout;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.ScanSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Find the microsatellites of a genome.",
    footer = {
      "",
      "The rule and its defaults are MSIsensor-pro 1.3's. Positions count from 0, in BED too; Picard's .interval_list and GATK's .intervals count from 1.",
      "",
      "With --reads, a place is covered by 10 reads. Of a whole genome, tiles are taken in a fixed random order until they hold 2,500 homopolymers of 15 to 40 bases; --all-loci or --targets takes every tile."
    })
final class ScanCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--fasta",
      required = true,
      paramLabel = "FILE",
      description = "Genome, plain or gzipped.")
  private Path fasta;

  @Option(names = "--output", required = true, paramLabel = "FILE", description = "List to write.")
  private Path output;

  @Option(
      names = "--targets",
      paramLabel = "FILE",
      description = "Keep only the loci that overlap these regions: BED or an interval list.")
  private @Nullable Path targetsFile;

  @Option(
      names = "--reads",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Scan only what any of these BAM or CRAM files covers, and the classic markers.")
  private List<Path> reads = new ArrayList<>();

  @Option(names = "--all-loci", description = "With --reads: " + CountingOptions.ALL_LOCI_HELP)
  private boolean allLoci;

  @Option(
      names = "--layout",
      paramLabel = "NAME",
      description = "pro: as MSIsensor-pro 1.3 (default); classic: for mSINGSlw and MiMSI too.")
  private ListLayout layout = ListLayout.PRO;

  @Option(
      names = "--min-homopolymer",
      paramLabel = "N",
      description = "Fewest copies of a single base (default: ${DEFAULT-VALUE}).")
  private int minHomopolymer = ScanSettings.DEFAULT.minHomopolymer();

  @Option(
      names = "--max-unit",
      paramLabel = "N",
      description = "Longest repeat unit (default: ${DEFAULT-VALUE}).")
  private int maxUnit = ScanSettings.DEFAULT.maxUnit();

  @Option(
      names = "--min-repeats",
      paramLabel = "N",
      description = "Fewest copies of a longer unit (default: ${DEFAULT-VALUE}).")
  private int minRepeats = ScanSettings.DEFAULT.minRepeats();

  @Option(
      names = "--flank",
      paramLabel = "N",
      description = "Bases recorded on each side (default: ${DEFAULT-VALUE}).")
  private int flank = ScanSettings.DEFAULT.flank();

  @Option(names = "--homopolymers-only", description = "Leave out longer units.")
  private boolean homopolymersOnly;

  @Mixin private ThreadsOption threads;

  private final Set<String> targetedContigs = new HashSet<>();

  @Override
  public void run() {
    Console console = new Console(spec);
    Outputs.check(output, fasta, targetsFile);
    GenomeScanner scanner =
        new GenomeScanner(
            new ScanSettings(minHomopolymer, maxUnit, minRepeats, flank), threads.count());
    List<Region> regions = targetsFile == null ? List.of() : Region.readBed(targetsFile);
    Targets targets = regions.isEmpty() ? null : new Targets(regions);
    long loci = layout.write(output, action -> scan(scanner, targets, action));
    Region.warnOfUnknown(
        regions, contig -> targetedContigs.contains(Contigs.key(contig)), fasta, console::warn);
    if (loci == 0 && reads.isEmpty()) {
      console.warn("found no microsatellite in " + fasta);
    }
    console.say("Wrote " + loci + " loci to " + output);
  }

  private void scan(GenomeScanner scanner, @Nullable Targets targets, Consumer<Locus> action) {
    Predicate<String> isWanted =
        contig -> {
          boolean wanted = targets == null || targets.includes(contig);
          if (wanted) {
            targetedContigs.add(Contigs.key(contig));
          }
          return wanted;
        };
    Consumer<Locus> filtered =
        locus -> {
          if ((locus.isHomopolymer() || !homopolymersOnly)
              && (targets == null
                  || targets.overlaps(locus.contig(), locus.start(), locus.end()))) {
            action.accept(locus);
          }
        };
    if (reads.isEmpty()) {
      scanner.scan(fasta, isWanted, filtered);
    } else {
      // Sampling a genome first would leave next to nothing on the targets.
      new CoveredLoci(fasta, scanner.settings(), allLoci || targets != null, scanner.threads())
          .find(reads, new Console(spec)::warn)
          .loci()
          .forEach(filtered);
      if (targets != null) {
        try (Reference genome = Reference.open(fasta)) {
          for (int contig = 0; contig < genome.contigs().size(); contig++) {
            isWanted.test(genome.contigs().get(contig).name());
          }
        }
      }
    }
    if (targetsFile != null && targetedContigs.isEmpty()) {
      throw new InputException(
          targetsFile, "names no contig of " + fasta + "; they are of different genome builds");
    }
  }
}
