package org.slipstream.core.figure;

import java.awt.Graphics2D;

/** Letters of 3 by 5 dots, for the many cluster nodes and containers that have no fonts. */
final class PixelFont {
  private static final int DOT = 3;
  private static final String LETTERS = "0123456789abcdefghijklmnopqrstuvwxyz._:-,()%/ ";

  /** One octal digit for each row of a letter. */
  private static final String[] ROWS =
      ("75557 26227 71747 71717 55711 74717 74757 71111 75757 75717 25755 65656 34443 65556 "
              + "74647 74644 34553 55755 72227 11152 55655 44447 57755 65555 25552 65644 25573 "
              + "65655 34216 72222 55557 55552 55775 55255 55222 71247 00002 00007 02020 00700 "
              + "00024 12221 42224 51245 11244 00000")
          .split(" ");

  private static final String UNKNOWN = "61202";

  private PixelFont() {}

  static void draw(Graphics2D pen, String text, int left, int top) {
    for (int i = 0; i < text.length(); i++) {
      int letter = LETTERS.indexOf(Character.toLowerCase(text.charAt(i)));
      String rows = letter < 0 ? UNKNOWN : ROWS[letter];
      for (int dot = 0; dot < 15; dot++) {
        if ((rows.charAt(dot / 3) - '0' & 4 >> dot % 3) != 0) {
          pen.fillRect(left + (4 * i + dot % 3) * DOT, top + dot / 3 * DOT, DOT, DOT);
        }
      }
    }
  }
}
