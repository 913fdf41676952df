package org.slipstream.msi.baseline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.arrow.vector.complex.ListVector;
import org.slipstream.core.arrow.ArtifactReader;
import org.slipstream.core.arrow.ArtifactWriter;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.io.IntLists;
import org.slipstream.msi.loci.LocusColumns;
import org.slipstream.msi.loci.LocusIndex;

/**
 * Stores a {@link Baseline} as Arrow: a row per locus, with lists that have an entry per sample.
 * The samples' histograms lie one after another in {@code counts}, each {@code width} long.
 */
public final class BaselineFile {
  public static final StoredFormat FORMAT = new StoredFormat("msi-baseline", 1);

  /** Optional; without it, the samples are known to be stable. */
  private static final String OF_TUMORS = "of_tumors";

  private static final String FIRST_LENGTH = "first_length";
  private static final String WIDTH = "width";
  private static final String COUNTS = "counts";
  private static final String PEAKS = "msings_peaks";
  private static final String SLIPPAGE = "msisensor_pro_p_millionths";
  private static final List<String> LISTS = List.of(FIRST_LENGTH, WIDTH, COUNTS, PEAKS, SLIPPAGE);

  private BaselineFile() {}

  public static void write(Path file, Baseline baseline) {
    Map<String, String> metadata = new HashMap<>();
    metadata.put("scanned", Boolean.toString(baseline.isScanned()));
    metadata.put(OF_TUMORS, Boolean.toString(baseline.isOfTumors()));
    metadata.put("samples", Integer.toString(baseline.members().size()));
    for (int i = 0; i < baseline.members().size(); i++) {
      Member member = baseline.members().get(i);
      metadata.put(prefix(i) + "patient", member.patient());
      member.provenance().addTo(metadata, prefix(i));
    }
    try (ArtifactWriter writer =
        new ArtifactWriter(
            file,
            FORMAT,
            metadata,
            LocusColumns.before(LISTS.stream().map(IntLists::field).toList()))) {
      for (int from = 0; from < baseline.loci().size(); from += IntLists.BATCH_ROWS) {
        int to = Math.min(from + IntLists.BATCH_ROWS, baseline.loci().size());
        LocusColumns.write(writer, baseline.loci().subList(from, to));
        for (int locus = from; locus < to; locus++) {
          writeRow(writer, locus - from, baseline.members(), locus);
        }
        writer.writeBatch(to - from);
      }
      writer.commit();
    }
  }

  private static String prefix(int sample) {
    return "sample." + sample + ".";
  }

  private static void writeRow(ArtifactWriter writer, int row, List<Member> members, int locus) {
    List<LengthHistogram> lengths = new ArrayList<>(members.size());
    members.forEach(member -> lengths.add(member.lengths().get(locus)));
    int[] widths = each(lengths, histogram -> histogram.last() - histogram.first() + 1);
    int[] counts = new int[Arrays.stream(widths).sum()];
    for (int i = 0, at = 0; i < widths.length; at += widths[i++]) {
      System.arraycopy(lengths.get(i).counts(), 0, counts, at, widths[i]);
    }
    List<int[]> values =
        List.of(
            each(lengths, LengthHistogram::first),
            widths,
            counts,
            each(members, member -> member.peaksAt(locus)),
            each(members, member -> member.slippageAt(locus)));
    for (int i = 0; i < LISTS.size(); i++) {
      IntLists.set(writer.column(LISTS.get(i), ListVector.class), row, values.get(i));
    }
  }

  private static <T> int[] each(List<T> items, ToIntFunction<T> value) {
    int[] values = new int[items.size()];
    Arrays.setAll(values, i -> value.applyAsInt(items.get(i)));
    return values;
  }

  public static Baseline read(Path file) {
    return ArtifactReader.parse(file, FORMAT, BaselineFile::read);
  }

  private static Baseline read(ArtifactReader reader) {
    int samples = Integer.parseInt(reader.metadata("samples"));
    List<MemberColumns> columns = new ArrayList<>();
    for (int i = 0; i < samples; i++) {
      columns.add(
          new MemberColumns(
              reader.metadata(prefix(i) + "patient"), Provenance.read(reader, prefix(i))));
    }
    LocusColumns loci = new LocusColumns();
    while (reader.nextBatch()) {
      loci.read(reader);
      for (int row = 0; row < reader.rows(); row++) {
        readRow(reader, row, columns);
      }
    }
    return new Baseline(
        loci.loci(),
        new LocusIndex(loci.loci()),
        Boolean.parseBoolean(reader.metadata("scanned")),
        columns.stream().map(MemberColumns::toMember).toList(),
        Boolean.parseBoolean(reader.metadata().get(OF_TUMORS)));
  }

  private static void readRow(ArtifactReader reader, int row, List<MemberColumns> members) {
    int[] first = IntLists.get(reader.column(FIRST_LENGTH, ListVector.class), row);
    int[] widths = IntLists.get(reader.column(WIDTH, ListVector.class), row);
    int[] counts = IntLists.get(reader.column(COUNTS, ListVector.class), row);
    int[] peaks = IntLists.get(reader.column(PEAKS, ListVector.class), row);
    int[] slippage = IntLists.get(reader.column(SLIPPAGE, ListVector.class), row);
    for (int i = 0, at = 0; i < members.size(); at += widths[i++]) {
      if (widths[i] > counts.length - at) {
        throw new IllegalArgumentException("a histogram is cut short");
      }
      LengthHistogram lengths =
          LengthHistogram.of(first[i], Arrays.copyOfRange(counts, at, at + widths[i]));
      members.get(i).add(lengths, peaks[i], slippage[i]);
    }
  }

  /** A member whose number of loci is not known yet. */
  private static final class MemberColumns {
    private final String patient;
    private final Provenance provenance;
    private final Histograms lengths = new Histograms();
    private short[] peaks = {};
    private int[] slippage = {};
    private int size;

    MemberColumns(String patient, Provenance provenance) {
      this.patient = patient;
      this.provenance = provenance;
    }

    void add(LengthHistogram histogram, int peakCount, int millionths) {
      if (size == peaks.length) {
        resize(size + size / 2 + 16);
      }
      lengths.add(histogram);
      peaks[size] = (short) peakCount;
      slippage[size++] = millionths;
    }

    private void resize(int room) {
      peaks = Arrays.copyOf(peaks, room);
      slippage = Arrays.copyOf(slippage, room);
    }

    Member toMember() {
      resize(size);
      return new Member(patient, provenance, lengths.trimmed(), peaks, slippage);
    }
  }
}
