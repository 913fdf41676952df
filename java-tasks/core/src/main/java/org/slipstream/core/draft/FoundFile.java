package org.slipstream.core.draft;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.io.SlideEndings;

/**
 * A file, or a DICOM slide's folder, that may belong in a samplesheet.
 *
 * @param folders the names of the folders that hold it, innermost first, up to the one searched
 */
record FoundFile(Path path, Kind kind, List<String> folders) {
  private static final Pattern MASK_NAME = Pattern.compile("(?i)[._ -]+(tissue[._ -]?)?mask$");

  enum Kind {
    READS,
    SLIDE,
    MASK,
    FEATURES,
    UNALIGNED_READS,
    ANNOTATION
  }

  /** Null for a file of no interest, such as an index. */
  static @Nullable Kind kindOf(String fileName, String folderName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    boolean mask =
        MASK_NAME.matcher(SafeNames.stem(name)).find() || folderName.matches("(?i)masks?");
    if (mask && name.matches("(?s).*\\.(tiff?|png|geojson|xml|annotations)")) {
      return Kind.MASK;
    }
    return switch (name.replaceFirst("(?<=q)\\.gz$", "").replaceFirst("(?s).*\\.", "")) {
      case "bam", "cram" -> Kind.READS;
      case "h5", "hdf5" -> Kind.FEATURES;
      case "arrow" -> name.endsWith(".features.arrow") ? Kind.FEATURES : null;
      case "fastq", "fq", "sam" -> Kind.UNALIGNED_READS;
      case "geojson", "annotations" -> Kind.ANNOTATION;
      default -> SlideEndings.matches(name) ? Kind.SLIDE : null;
    };
  }

  /** The name without its ending; a mask's is that of its slide. */
  String stem() {
    String name = String.valueOf(path.getFileName());
    String stem = path.toFile().isDirectory() ? name : SafeNames.stem(name);
    return kind == Kind.MASK ? MASK_NAME.matcher(stem).replaceFirst("") : stem;
  }
}
