package org.slipstream.core.figure;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Consumer;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;

/** The key to a tile map's colours. */
@Internal
public final class Legend {
  private static final int WIDTH = 320;
  private static final int SIDE = 6 * Canvas.LINE_HEIGHT;
  private static final int SWATCH = 22;
  private static final int GAP = 8;
  private static final int MOST_CATEGORIES = 200;
  private static final int LONGEST_NAME = 26;

  private final int height;
  private final Consumer<Canvas> drawing;

  private Legend(int height, Consumer<Canvas> drawing) {
    this.height = height;
    this.drawing = drawing;
  }

  public static Legend ofRamp(ColourMap colours, Axis scale) {
    return new Legend(
        SIDE + 3 * Canvas.LINE_HEIGHT,
        canvas -> {
          canvas.shade(
              0,
              Canvas.LINE_HEIGHT + GAP,
              SWATCH,
              SIDE,
              (x, y) -> colours.rgb(1 - y / (SIDE - 1.0)));
          labelUpwards(canvas, SWATCH, scale);
        });
  }

  /** For {@link Colours#redAndBlue}. */
  public static Legend ofRedAndBlue(Axis red, Axis blue) {
    int below = SIDE + 2 * Canvas.LINE_HEIGHT;
    return new Legend(
        below + 2 * Canvas.LINE_HEIGHT,
        canvas -> {
          canvas.shade(
              0,
              Canvas.LINE_HEIGHT + GAP,
              SIDE,
              SIDE,
              (x, y) -> Colours.redAndBlue(1 - y / (SIDE - 1.0), x / (SIDE - 1.0)));
          labelUpwards(canvas, SIDE, red);
          canvas.text(0, below - 2 * GAP, blue.labelAt(0));
          canvas.text(SIDE - 2 * SWATCH, below - 2 * GAP, blue.labelAt(1));
          canvas.text(0, below + GAP, shortened(blue.title()));
        });
  }

  /** For {@link Colours#category}. */
  public static Legend ofCategories(List<String> names) {
    if (names.size() > MOST_CATEGORIES) {
      throw new InputException(
          "a map can show up to " + MOST_CATEGORIES + " classes, not " + names.size());
    }
    return new Legend(
        names.size() * Canvas.LINE_HEIGHT,
        canvas -> {
          for (int i = 0; i < names.size(); i++) {
            canvas.fill(0, i * Canvas.LINE_HEIGHT, SWATCH, SWATCH, Colours.category(i));
            canvas.text(SWATCH + GAP, i * Canvas.LINE_HEIGHT, shortened(names.get(i)));
          }
        });
  }

  BufferedImage draw() {
    try (Canvas canvas = new Canvas(WIDTH, height)) {
      drawing.accept(canvas);
      return canvas.toImage();
    }
  }

  private static void labelUpwards(Canvas canvas, int left, Axis scale) {
    canvas.text(0, 0, shortened(scale.title()));
    for (double share : new double[] {0, 0.5, 1}) {
      int top = Canvas.LINE_HEIGHT + GAP + (int) ((1 - share) * (SIDE - SWATCH));
      canvas.text(left + GAP, top, scale.labelAt(share));
    }
  }

  private static String shortened(String name) {
    return name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 1) + "…" : name;
  }
}
