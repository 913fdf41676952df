package org.slipstream.core.cohort;

import java.util.List;
import java.util.Locale;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;

/**
 * The columns that hold a row's tumour and normal. nf-core/sarek's files have one sample a row,
 * under {@code bam} or {@code cram}, and a {@code status} that says which of the two it is.
 */
record ReadsColumns(String tumor, String normal) {
  static final ReadsColumns OWN = new ReadsColumns("tumor", "normal");

  /** All of sarek's columns for aligned reads. Indexes are looked for beside their files. */
  static final List<String> SAREK =
      List.of("bam", "cram", "status", "sample", "sex", "lane", "bai", "crai", "table");

  static boolean isSarek(Header header) {
    return (header.has("bam") || header.has("cram"))
        && !header.has("tumor")
        && !header.has("normal");
  }

  static ReadsColumns of(Row row) {
    if (!isSarek(row.header()) || (row.isMissing("bam") && row.isMissing("cram"))) {
      return OWN;
    }
    if (!row.isMissing("bam") && !row.isMissing("cram")) {
      throw row.error("has both bam and cram; give one");
    }
    String column = row.isMissing("bam") ? "cram" : "bam";
    return switch (row.header().has("status") ? row.code("status").toLowerCase(Locale.ROOT) : "1") {
      case "0", "normal" -> new ReadsColumns(OWN.tumor, column);
      case "1", "tumor", "tumour" -> new ReadsColumns(column, OWN.normal);
      default ->
          throw row.cellError(
              "status",
              "is neither 0 (normal) nor 1 (tumour); a known MSI status belongs under label");
    };
  }

  boolean areMissing(Row row) {
    return row.isMissing(tumor) && row.isMissing(normal);
  }
}
