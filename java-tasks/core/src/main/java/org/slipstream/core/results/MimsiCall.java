package org.slipstream.core.results;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;

/**
 * MiMSI's opinion of one tumour and normal.
 *
 * @param probability of MSI, as the mean of {@code scores}; absent without covered loci
 * @param low the lower confidence limit of that mean; it reflects the sampling of reads only
 * @param scores one for each sampling of the reads
 * @param coverage the reads per sample that the model needs at a locus
 * @param model the weight file's name
 * @param warnings why the call is indeterminate, and whatever else a reader must know
 */
public record MimsiCall(
    MsiStatus status,
    @Nullable Double probability,
    @Nullable Double low,
    @Nullable Double high,
    double confidence,
    List<Double> scores,
    int lociUsed,
    int coverage,
    String model,
    List<String> warnings) {
  public static final StoredFormat FORMAT = new StoredFormat("mimsi-call", 1);

  /** The file's name in a sample's folder, {@link ResultsFolder#reads}. */
  public static final String FILE_NAME = "mimsi.json";

  public static MimsiCall read(Path file) {
    return Json.read(file, FORMAT, MimsiCall.class);
  }

  public void write(Path file) {
    Json.write(file, FORMAT, this);
  }
}
