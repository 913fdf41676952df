package org.slipstream.core.io;

import java.util.List;
import java.util.Locale;
import org.slipstream.core.Internal;

/** The endings by which slides are found in folders. Opening one goes by its content. */
@Internal
public final class SlideEndings {
  /** DICOM is not among them: there, a folder of files is one slide. */
  public static final List<String> ALL =
      List.of(
          "svs", "tif", "tiff", "btf", "tf2", "tf8", "qptiff", "ndpi", "scn", "mrxs", "vms", "vmu",
          "bif", "svslide", "czi", "vsi");

  private SlideEndings() {}

  /** Whether a file's name is a slide's, in any letter case. Hidden files are not slides. */
  public static boolean matches(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot > 0
        && !fileName.startsWith(".")
        && ALL.contains(fileName.substring(dot + 1).toLowerCase(Locale.ROOT));
  }
}
