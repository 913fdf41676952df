package org.slipstream.slide.quality;

import org.slipstream.slide.RgbImage;

/** Letters of 3 by 5 dots for labels, since cluster nodes and containers often have no fonts. */
final class PixelFont {
  private static final int DOT = 3;
  private static final String LETTERS = "0123456789abcdefghilmnoprstuvy._:";

  /** One octal digit for each row of a letter. */
  private static final String[] ROWS =
      ("75557 26227 71747 71717 55711 74717 74757 71111 75757 75717 25755 65656 34443 65556 "
              + "74647 74644 34553 55755 72227 44447 57755 65555 25552 65644 65655 34216 72222 55557 55552 55222 00002 00007 02020")
          .split(" ");

  private PixelFont() {}

  /** Characters that the font lacks become spaces. */
  static void draw(RgbImage picture, String text, int left, int top) {
    for (int i = 0; i < text.length(); i++) {
      int letter = LETTERS.indexOf(text.charAt(i));
      for (int dot = 0; letter >= 0 && dot < 15; dot++) {
        if ((ROWS[letter].charAt(dot / 3) - '0' & 4 >> dot % 3) != 0) {
          picture.fill(left + (4 * i + dot % 3) * DOT, top + dot / 3 * DOT, DOT, DOT, 0x202020);
        }
      }
    }
  }
}
