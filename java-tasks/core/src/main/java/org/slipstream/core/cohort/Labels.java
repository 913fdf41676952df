package org.slipstream.core.cohort;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.table.Row;

/** Reads known MSI status and data splits in their usual spellings. */
public final class Labels {
  private Labels() {}

  /** MSI, MSS, or null for no label. MSI-L counts as MSS, as it does in treatment decisions. */
  public static @Nullable MsiStatus status(Row row, String column) {
    if (row.isMissing(column)) {
      return null;
    }
    return switch (row.code(column)
        .toLowerCase(Locale.ROOT)
        .replaceAll("(?<=[a-z])[-_ \u2010-\u2014]", "")) {
      case "msi", "msih", "msihigh", "msimut", "dmmr", "mmrd", "1" -> MsiStatus.MSI;
      case "mss", "msil", "msilow", "nonmsih", "pmmr", "mmrp", "0", "-1" -> MsiStatus.MSS;
      default ->
          throw row.cellError(
              column,
              "is not a known status; use MSI, MSI-H, dMMR or 1; MSS, MSI-L, pMMR or 0; or leave it empty");
    };
  }

  /** {@code train}, {@code val}, {@code test}, or null for none. */
  public static @Nullable String split(Row row, String column) {
    if (row.isMissing(column)) {
      return null;
    }
    return switch (row.text(column).toLowerCase(Locale.ROOT)) {
      case "train", "training" -> "train";
      case "val", "valid", "validation" -> "val";
      case "test", "testing" -> "test";
      default -> throw row.cellError(column, "is not train, val or test");
    };
  }
}
