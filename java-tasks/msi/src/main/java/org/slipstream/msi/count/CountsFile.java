package org.slipstream.msi.count;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.types.pojo.Field;
import org.slipstream.core.arrow.ArtifactReader;
import org.slipstream.core.arrow.ArtifactWriter;
import org.slipstream.core.arrow.Columns;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.msi.io.IntLists;
import org.slipstream.msi.loci.LocusColumns;

/** Stores {@link SampleCounts} as Arrow: a row per locus, two columns per counting rule. */
public final class CountsFile {
  public static final StoredFormat FORMAT = new StoredFormat("msi-counts", 1);

  private static final List<String> RULE_PREFIXES = List.of("", "msings_", "msisensor_");
  private static final String FIRST_LENGTH = "first_length";
  private static final String COUNTS = "counts";

  private CountsFile() {}

  public static void write(Path file, SampleCounts counts) {
    Map<String, String> metadata = new HashMap<>();
    counts.provenance().addTo(metadata, "");
    metadata.put("scanned", Boolean.toString(counts.isScanned()));
    metadata.put("warnings", String.join("\n", counts.warnings()));
    List<Field> fields = new ArrayList<>();
    for (String prefix : RULE_PREFIXES) {
      fields.add(Columns.int32(prefix + FIRST_LENGTH));
      fields.add(IntLists.field(prefix + COUNTS));
    }
    List<Histograms> rules = List.of(counts.fragments(), counts.msings(), counts.msisensor());
    try (ArtifactWriter writer =
        new ArtifactWriter(file, FORMAT, metadata, LocusColumns.before(fields))) {
      for (int from = 0; from < counts.loci().size(); from += IntLists.BATCH_ROWS) {
        int to = Math.min(from + IntLists.BATCH_ROWS, counts.loci().size());
        LocusColumns.write(writer, counts.loci().subList(from, to));
        for (int rule = 0; rule < rules.size(); rule++) {
          writeRule(writer, RULE_PREFIXES.get(rule), rules.get(rule), from, to);
        }
        writer.writeBatch(to - from);
      }
      writer.commit();
    }
  }

  private static void writeRule(
      ArtifactWriter writer, String prefix, Histograms histograms, int from, int to) {
    IntVector first = writer.column(prefix + FIRST_LENGTH, IntVector.class);
    ListVector counts = writer.column(prefix + COUNTS, ListVector.class);
    for (int locus = from; locus < to; locus++) {
      LengthHistogram histogram = histograms.get(locus);
      first.setSafe(locus - from, histogram.first());
      IntLists.set(counts, locus - from, histogram.counts());
    }
  }

  public static SampleCounts read(Path file) {
    return ArtifactReader.parse(file, FORMAT, CountsFile::read);
  }

  private static SampleCounts read(ArtifactReader reader) {
    LocusColumns loci = new LocusColumns();
    List<Histograms> rules = List.of(new Histograms(), new Histograms(), new Histograms());
    while (reader.nextBatch()) {
      loci.read(reader);
      for (int rule = 0; rule < rules.size(); rule++) {
        IntVector first = reader.column(RULE_PREFIXES.get(rule) + FIRST_LENGTH, IntVector.class);
        ListVector counts = reader.column(RULE_PREFIXES.get(rule) + COUNTS, ListVector.class);
        for (int row = 0; row < reader.rows(); row++) {
          rules.get(rule).add(LengthHistogram.of(first.get(row), IntLists.get(counts, row)));
        }
      }
    }
    return new SampleCounts(
        loci.loci(),
        Boolean.parseBoolean(reader.metadata("scanned")),
        rules.get(0),
        rules.get(1),
        rules.get(2),
        Provenance.read(reader, ""),
        reader.metadata("warnings").lines().toList());
  }
}
