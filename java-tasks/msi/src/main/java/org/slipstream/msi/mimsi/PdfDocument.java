package org.slipstream.msi.mimsi;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.DeflaterOutputStream;

/**
 * Pages of Helvetica text and unsmoothed pictures. A PDF library would add megabytes to the jar,
 * and the usual one scans the system's fonts at start-up.
 */
final class PdfDocument {
  private static final int PAGE_TREE = 2;

  private final int width;
  private final int height;
  private final List<byte[]> objects = new ArrayList<>();
  private final List<String> pages = new ArrayList<>();
  private final StringBuilder drawing = new StringBuilder();
  private final StringBuilder pictures = new StringBuilder();

  /** Sizes and places are in points, from the lower left corner. */
  PdfDocument(int width, int height) {
    this.width = width;
    this.height = height;
    add(ascii("<</Type/Catalog/Pages %d 0 R>>", PAGE_TREE));
    add(new byte[0]);
  }

  void text(int x, int y, int size, String text) {
    String literal = text.replaceAll("[^ -~]", "?").replaceAll("[\\\\()]", "\\\\$0");
    drawing.append(format("BT /F %d Tf %d %d Td (%s) Tj ET\n", size, x, y, literal));
  }

  /** Stretches 0xRRGGBB pixels, rows from the top, over a rectangle. */
  void picture(int x, int y, int wide, int high, int[][] pixels) throws IOException {
    ByteArrayOutputStream rgb = new ByteArrayOutputStream();
    for (int[] row : pixels) {
      for (int pixel : row) {
        rgb.write(new byte[] {(byte) (pixel >> 16), (byte) (pixel >> 8), (byte) pixel});
      }
    }
    String entries =
        format(
            "/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceRGB/BitsPerComponent 8",
            pixels[0].length, pixels.length);
    int id = addStream(entries, rgb.toByteArray());
    pictures.append(format("/P%d %d 0 R", id, id));
    drawing.append(format("q %d 0 0 %d %d %d cm /P%d Do Q\n", wide, high, x, y, id));
  }

  void endPage() throws IOException {
    int content = addStream("", ascii("%s", drawing));
    String font = "/F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>";
    int page =
        add(
            ascii(
                "<</Type/Page/Parent %d 0 R/MediaBox[0 0 %d %d]/Contents %d 0 R"
                    + "/Resources<</Font<<%s>>/XObject<<%s>>>>>>",
                PAGE_TREE, width, height, content, font, pictures));
    pages.add(page + " 0 R");
    drawing.setLength(0);
    pictures.setLength(0);
  }

  void writeTo(OutputStream out) throws IOException {
    objects.set(
        PAGE_TREE - 1,
        ascii("<</Type/Pages/Count %d/Kids[%s]>>", pages.size(), String.join(" ", pages)));
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.write(ascii("%%PDF-1.4\n"));
    StringBuilder offsets = new StringBuilder("0000000000 65535 f \n");
    for (int id = 1; id <= objects.size(); id++) {
      offsets.append(format("%010d 00000 n \n", body.size()));
      body.write(ascii("%d 0 obj\n", id));
      body.write(objects.get(id - 1));
      body.write(ascii("\nendobj\n"));
    }
    body.writeTo(out);
    int size = objects.size() + 1;
    out.write(
        ascii(
            "xref\n0 %d\n%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n",
            size, offsets, size, body.size()));
  }

  private int addStream(String entries, byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream deflater = new DeflaterOutputStream(packed)) {
      deflater.write(content);
    }
    ByteArrayOutputStream object = new ByteArrayOutputStream();
    object.write(ascii("<<%s/Filter/FlateDecode/Length %d>>\nstream\n", entries, packed.size()));
    packed.writeTo(object);
    object.write(ascii("\nendstream"));
    return add(object.toByteArray());
  }

  private int add(byte[] object) {
    objects.add(object);
    return objects.size();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  private static byte[] ascii(String pattern, Object... values) {
    return format(pattern, values).getBytes(StandardCharsets.US_ASCII);
  }
}
