package org.slipstream.msi.reads;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.io.InputFiles;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Reference;
import org.slipstream.msi.io.FileKind;
import org.slipstream.msi.io.Workers;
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
  private final @Nullable Reference reference;

  private ReadsFile(Path file, ReadSource source, @Nullable Reference reference) {
    this.file = file;
    this.source = source;
    this.reference = reference;
  }

  /**
   * Opens a file.
   *
   * @param fasta decodes CRAM; if indexed, it is also checked to be of a BAM file's genome build
   * @param warnings hears of a stale index
   */
  public static ReadsFile open(Path file, @Nullable Path fasta, Consumer<String> warnings) {
    FileKind kind =
        FileKind.require(file, "aligned reads (BAM or CRAM)", FileKind.BAM, FileKind.CRAM);
    Reference reference = null;
    if (fasta != null) {
      FileKind.require(fasta, "a reference genome (FASTA)", FileKind.FASTA);
      reference =
          kind == FileKind.CRAM || Reference.isIndexed(fasta) ? Reference.open(fasta) : null;
    }
    try {
      return new ReadsFile(file, openSource(file, kind, reference, warnings), reference);
    } catch (IOException | RuntimeException problem) {
      if (reference != null) {
        reference.close();
      }
      throw problem instanceof IOException io ? explained(file, io) : (RuntimeException) problem;
    }
  }

  private static ReadSource openSource(
      Path file, FileKind kind, @Nullable Reference reference, Consumer<String> warnings)
      throws IOException {
    FileChannel channel = FileChannel.open(file);
    try {
      ReadSource source =
          kind == FileKind.BAM
              ? new BamSource(file, channel, warnings)
              : new CramSource(file, channel, reference);
      if (source.contigs().size() == 0) {
        throw new InputException(file, "holds unaligned reads; align and sort them first");
      }
      String conflict =
          reference == null
              ? null
              : source.contigs().conflictWith(reference.contigs()).orElse(null);
      if (reference != null && conflict != null) {
        throw new InputException(
            file, "is aligned to another genome build than " + reference.file() + ": " + conflict);
      }
      return source;
    } catch (IOException | RuntimeException problem) {
      channel.close();
      throw problem;
    }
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
    try {
      try {
        return sweep(loci, margin, threads, collectors);
      } catch (UncheckedIOException problem) {
        // Indexing anew shows whether the fault lies in the index or in the reads.
        if (problem.getCause() instanceof DamagedDataException && source.reindex()) {
          return collect(loci, margin, threads, collectors);
        }
        throw problem.getCause();
      }
    } catch (IOException problem) {
      throw explained(file, problem);
    }
  }

  private <T> List<@Nullable T> sweep(
      List<Locus> loci,
      int margin,
      int threads,
      Function<Locus, ? extends LocusCollector<T>> collectors) {
    SweepPlan plan = new SweepPlan(source, loci, margin, stretchBytes(threads));
    List<@Nullable T> results = new ArrayList<>(Collections.nCopies(loci.size(), null));
    Progress progress =
        new Progress("Reading " + file.getFileName(), plan.stretches.size(), "stretches");
    Workers.run(
        plan.stretches.size(),
        threads,
        () ->
            new Workers.Worker() {
              private final ReadSource.Cursor cursor = source.newCursor();

              @Override
              public void accept(int task) {
                try {
                  new Sweep<>(plan, plan.stretches.get(task), loci, collectors, results)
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
    try (reference) {
      source.close();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
