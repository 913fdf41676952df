package org.slipstream.slide.format;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Folders;
import org.slipstream.slide.Refusals;

/** Formats that are known but not read, so that a sound file is not called damaged. */
final class ForeignFormats {
  private static final String BIO_FORMATS = "Bio-Formats' bfconvert or QuPath";
  private static final String VIPS = "'vips tiffsave IN OUT --tile --pyramid --compression jpeg'";
  private static final String VENDOR = "the scanner's software";

  /** {@code start} is a pattern for the first bytes, as Latin-1; empty where the ending must do. */
  private record Kind(String name, String ending, String start, String converter) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("a Zeiss CZI file", "", "ZISRAWFILE", BIO_FORMATS + ", or export it from ZEN"),
          new Kind("a Philips iSyntax file", "isyntax|i2syntax", "", "isyntax2raw and raw2ometiff"),
          new Kind("a KFBIO file", "kfb", "", VENDOR),
          new Kind("a Sqray file", "sdpc", "", VENDOR),
          new Kind("a Motic file", "mds|mdsx", "", VENDOR),
          new Kind("a Nikon ND2 file", "nd2", "", BIO_FORMATS),
          new Kind("a Leica LIF file", "lif", "", BIO_FORMATS),
          new Kind("a Zarr folder", "zarr", "", "raw2ometiff"),
          new Kind("a JPEG XL picture", "", "\\xff\\x0a|....JXL ", VIPS),
          new Kind("a JPEG 2000 picture", "", "\\xff\\x4f\\xff\\x51|....jP  ", VIPS),
          new Kind("a WebP picture", "", "RIFF....WEBP", VIPS),
          new Kind("a HEIF or AVIF picture", "", "....ftyp(heic|mif1|avif)", VIPS));

  private ForeignFormats() {}

  /** The refusal of a file of such a format. */
  static Optional<InputException> refusal(Path path, byte[] start) {
    String ending = Folders.nameOf(path).toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", "");
    String text = new String(start, StandardCharsets.ISO_8859_1);
    return KINDS.stream()
        .filter(
            kind ->
                kind.start.isEmpty()
                    ? ending.matches(kind.ending)
                    : text.matches("(?s)(" + kind.start + ").*"))
        .findFirst()
        .map(kind -> Refusals.unreadable(path, "is " + kind.name, kind.converter));
  }
}
