package org.slipstream.learn.data;

import java.util.Optional;
import org.slipstream.core.TcgaBarcode;

/**
 * Finds TCGA barcodes in names.
 *
 * @deprecated Use {@link TcgaBarcode}.
 */
@Deprecated
public final class Barcodes {
  private Barcodes() {}

  public static Optional<String> participant(String name) {
    return TcgaBarcode.find(name).map(TcgaBarcode::participant);
  }

  public static String person(String name) {
    return TcgaBarcode.person(name);
  }
}
