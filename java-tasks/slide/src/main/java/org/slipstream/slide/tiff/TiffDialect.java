package org.slipstream.slide.tiff;

/** Who wrote a TIFF, as far as that decides how it is read. */
enum TiffDialect {
  GENERIC("generic-tiff"),
  APERIO("aperio"),
  OME("ome-tiff"),
  /** A scanner's layout that only OpenSlide puts together correctly. */
  OTHER_SCANNER("scanner-tiff");

  private final String formatName;

  TiffDialect(String formatName) {
    this.formatName = formatName;
  }

  static TiffDialect of(TiffFile tiff) {
    TiffDirectory first = tiff.first();
    String description = first.text(Tag.DESCRIPTION);
    String software = first.text(Tag.SOFTWARE);
    if (description.startsWith("Aperio")) {
      return APERIO;
    }
    if (description.contains("openmicroscopy.org/Schemas/OME")) {
      return OME;
    }
    boolean scanner =
        first.has(Tag.NDPI_FORMAT)
            || first.has(Tag.ARGOS_METADATA)
            || description.contains("leica-microsystems.com/scn")
            || software.startsWith("Philips")
            || software.startsWith("MedScan")
            || first.text(Tag.MAKE).startsWith("Huron")
            || first.text(Tag.XMP).contains("<iScan");
    return scanner ? OTHER_SCANNER : GENERIC;
  }

  String formatName() {
    return formatName;
  }
}
