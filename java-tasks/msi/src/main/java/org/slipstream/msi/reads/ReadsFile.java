package org.slipstream.msi.reads;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Progress;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.work.Workers;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Reference;
import org.slipstream.msi.genome.Region;
import org.slipstream.msi.io.FileKind;
import org.slipstream.msi.loci.Locus;

/**
 * A coordinate-sorted BAM or CRAM file, read only where loci are. An index that is missing or stale
 * is rebuilt in memory; truncated, damaged and unsorted files are refused.
 */
public final class ReadsFile implements AutoCloseable {
  private static final int STRETCHES_PER_THREAD = 32;
  private static final long SMALLEST_STRETCH_BYTES = 1 << 18;

  private final Path file;
  private final ReadSource source;
  private final LazyGenome genome;
  private final @Nullable String sample;

  private ReadsFile(Path file, ReadSource source, LazyGenome genome, @Nullable String sample) {
    this.file = file;
    this.source = source;
    this.genome = genome;
    this.sample = sample;
  }

  /**
   * Opens a file for all its reads, as other tools do.
   *
   * @param fasta decodes CRAM; if indexed, it is also checked to be of a BAM file's genome build
   * @param warnings hears of a stale index, and of several samples
   */
  public static ReadsFile open(Path file, @Nullable Path fasta, Consumer<String> warnings) {
    ReadsFile reads = open(file, fasta, SampleChoice.POOLED, warnings);
    ReadGroups groups = reads.source.readGroups();
    if (groups.hasSeveralSamples()) {
      warnings.accept(file.getFileName() + " " + groups.describe() + "; their reads were pooled");
    }
    return reads;
  }

  /** Opens a file for the reads of the chosen sample. */
  @Internal
  public static ReadsFile open(
      Path file, @Nullable Path fasta, SampleChoice choice, Consumer<String> warnings) {
    FileKind kind =
        FileKind.require(file, "aligned reads (BAM or CRAM)", FileKind.BAM, FileKind.CRAM);
    if (fasta != null) {
      FileKind.require(fasta, "a reference genome (FASTA)", FileKind.FASTA);
    }
    LazyGenome genome = new LazyGenome(fasta);
    try {
      FileChannel channel = FileChannel.open(file);
      try {
        ReadSource source =
            kind == FileKind.BAM
                ? new BamSource(file, channel, genome, warnings)
                : new CramSource(file, channel, genome, warnings);
        if (source.contigs().size() == 0) {
          throw new InputException(file, "holds unaligned reads; align and sort them first");
        }
        ReadsFile reads =
            new ReadsFile(file, source, genome, source.readGroups().choose(file, choice));
        if (fasta != null && (kind == FileKind.CRAM || Reference.isIndexed(fasta))) {
          reads.genome();
        }
        return reads;
      } catch (IOException | RuntimeException problem) {
        genome.close();
        channel.close();
        throw problem;
      }
    } catch (IOException problem) {
      throw explained(file, problem);
    }
  }

  /** The FASTA that the file was opened with, checked to be of its build; open as long as this. */
  @Internal
  public Reference genome() {
    Reference reference = Objects.requireNonNull(genome.get());
    Optional<String> conflict = contigs().conflictWith(reference.contigs());
    if (conflict.isPresent()) {
      throw otherBuild(file, reference, conflict.get());
    }
    return reference;
  }

  static InputException otherBuild(Path file, Reference reference, String evidence) {
    return new InputException(
        file, "is aligned to another genome build than " + reference.file() + ": " + evidence);
  }

  /** The file's name, with the sample if one was picked from several. */
  @Internal
  public String name() {
    return sample == null
        ? String.valueOf(file.getFileName())
        : file.getFileName() + " (" + sample + ")";
  }

  private static InputException explained(Path file, IOException problem) {
    return problem instanceof DamagedDataException
        ? new InputException(file + ": is damaged: " + problem.getMessage(), problem)
        : InputFiles.cannotRead(file, problem);
  }

  public Path file() {
    return file;
  }

  public Contigs contigs() {
    return source.contigs();
  }

  /**
   * Hands every locus the records that overlap it, in file order, reading each needed part of the
   * file once and on all threads.
   *
   * @param loci in any order; contigs that the file lacks get no reads
   * @param margin bases added to both ends of each locus
   * @param collectors called, from any thread, when a locus meets its first read
   * @return per locus its collector's result, or null if it has no reads
   */
  public <T> List<@Nullable T> collect(
      List<Locus> loci,
      int margin,
      int threads,
      Function<Locus, ? extends LocusCollector<T>> collectors) {
    List<Region> windows =
        new AbstractList<>() {
          @Override
          public Region get(int index) {
            Locus locus = loci.get(index);
            return new Region(
                locus.contig(), Math.max(0, locus.start() - margin), locus.end() + margin);
          }

          @Override
          public int size() {
            return loci.size();
          }
        };
    return collect(windows, threads, index -> collectors.apply(loci.get(index)));
  }

  /** As for loci; a collector is made from its region's position in the list. */
  @Internal
  public <T> List<@Nullable T> collect(
      List<Region> regions, int threads, IntFunction<? extends LocusCollector<T>> collectors) {
    try {
      try {
        return sweep(regions, threads, collectors);
      } catch (UncheckedIOException problem) {
        // Indexing anew shows whether the fault lies in the index or in the reads.
        if (problem.getCause() instanceof DamagedDataException && source.reindex()) {
          return collect(regions, threads, collectors);
        }
        throw problem.getCause();
      }
    } catch (IOException problem) {
      throw explained(file, problem);
    }
  }

  private <T> List<@Nullable T> sweep(
      List<Region> regions, int threads, IntFunction<? extends LocusCollector<T>> collectors) {
    Set<String> groups = sample == null ? null : source.readGroups().bySample().get(sample);
    SweepPlan plan = new SweepPlan(source, regions, stretchBytes(threads));
    List<@Nullable T> results = new ArrayList<>(Collections.nCopies(regions.size(), null));
    Progress progress =
        new Progress("Reading " + file.getFileName(), plan.stretches.size(), "stretches");
    Workers.runWith(
        plan.stretches.size(),
        threads,
        () ->
            new Workers.Worker() {
              private final ReadSource.Cursor cursor = source.newCursor();

              @Override
              public void accept(int task) {
                try {
                  new Sweep<>(plan, plan.stretches.get(task), groups, collectors, results)
                      .run(cursor);
                } catch (IOException problem) {
                  throw new UncheckedIOException(problem);
                }
                progress.advance(1);
              }

              @Override
              public void close() {
                cursor.close();
              }
            });
    return results;
  }

  private long stretchBytes(int threads) {
    try {
      return Math.max(SMALLEST_STRETCH_BYTES, Files.size(file) / threads / STRETCHES_PER_THREAD);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  @Override
  public void close() {
    try (genome) {
      source.close();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
