package org.slipstream.msi.validate;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.count.SampleCounts;

/**
 * A sample whose status is known. Its counts are read when asked for, since a cohort's may not fit
 * in memory together.
 */
@Internal
public record KnownSample(
    String id,
    String patient,
    boolean isMsi,
    Supplier<SampleCounts> tumor,
    @Nullable Supplier<SampleCounts> normal) {

  /** Null if the row has no reads or no known status. A control is known to be stable. */
  public static @Nullable KnownSample of(
      CohortRow row, Function<InputFile, @Nullable Supplier<SampleCounts>> counts) {
    InputFile tumor = row.tumor();
    InputFile normal = row.normal();
    Supplier<SampleCounts> own =
        tumor == null || row.label() == null && !row.control() ? null : counts.apply(tumor);
    return tumor == null || own == null
        ? null
        : new KnownSample(
            tumor.id(),
            row.patient(),
            row.label() == MsiStatus.MSI,
            own,
            normal == null ? null : counts.apply(normal));
  }

  @Nullable SampleCounts normalCounts() {
    return normal == null ? null : normal.get();
  }
}
