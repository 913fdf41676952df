package org.slipstream.slide.openslide;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/** The C functions of OpenSlide 3.4.1 and 4. */
interface OpenSlideLibrary extends Library {
  String getVersion();

  @Nullable Pointer open(String file);

  void close(Pointer slide);

  @Nullable String getError(Pointer slide);

  int getLevelCount(Pointer slide);

  void getLevelDimensions(Pointer slide, int level, long[] width, long[] height);

  double getLevelDownsample(Pointer slide, int level);

  @Nullable String getPropertyValue(Pointer slide, String name);

  void readRegion(Pointer slide, int[] argb, long x, long y, int level, long width, long height);

  /** From version 4; an older library gives an {@link UnsatisfiedLinkError}. */
  long getIccProfileSize(Pointer slide);

  void readIccProfile(Pointer slide, byte[] profile);

  /** Loads the file named by SLIPSTREAM_OPENSLIDE, else the system's library. */
  static OpenSlideLibrary load() {
    String chosen = System.getenv("SLIPSTREAM_OPENSLIDE");
    List<String> names =
        chosen == null || chosen.isEmpty()
            ? List.of("libopenslide.so.1", "libopenslide.so.0", "openslide")
            : List.of(chosen);
    FunctionMapper snakeCase =
        (library, method) ->
            "openslide_" + method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    Map<String, Object> options =
        Map.of(OPTION_FUNCTION_MAPPER, snakeCase, OPTION_STRING_ENCODING, "UTF-8");
    UnsatisfiedLinkError failure = null;
    for (String name : names) {
      try {
        return Native.load(name, OpenSlideLibrary.class, options);
      } catch (UnsatisfiedLinkError problem) {
        failure = problem;
      }
    }
    throw new InputException(
        "OpenSlide could not be loaded from "
            + String.join(" or ", names)
            + "; install it (sudo apt-get install libopenslide0) or name its file in SLIPSTREAM_OPENSLIDE",
        failure);
  }
}
