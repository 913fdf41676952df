package org.slipstream.slide.segment;

import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Morphology;
import org.slipstream.slide.quality.SlideQuality;

/** What lies on a slide besides well-stained tissue. Its masks span the slide, and are coarse. */
final class Survey {
  /** About five steps of an eight-bit value below the glass. */
  private static final double FAINTEST = 0.02;

  private static final double DARKEST_SMEAR = 0.3;

  /** The sensor's and JPEG's share of {@link Densities#texture}. */
  private static final double NOISE = 0.007;

  /** In µm². */
  private static final double SMALLEST_SHADOW = 100_000;

  private static final double SMALLEST_PALE_TISSUE = 200_000;
  private static final double LARGEST_DIRT = 200_000;
  private static final double SMALLEST_FOLD = 20_000;

  /** In µm. */
  private static final double SHADOW_REACH = 300;

  private static final double WIDEST_FOLD = 300;
  private static final double FADING_RIM = 20;

  /** A camera sees some light through any ink; only a scanner's filler is darker than this. */
  private static final double OPAQUE = 3.3;

  private final Densities seen;
  private final StainPlane plane;
  private final BitMask marked;
  private final BitMask marks;
  private final BitMask filler;
  private final BitMask ink;
  private final BitMask shadows;

  Survey(Segmenter.Input input) {
    seen = new Densities(input);
    marked = seen.where(i -> seen.strongest(i) > FAINTEST);
    plane = StainPlane.fit(seen, marked);
    BitMask grey = marked.filtered(i -> seen.weakest(i) > 0.65 * seen.strongest(i));
    marks = Ink.find(input, seen, plane, marked);
    BitMask shaded = shaded(grey);
    BitMask bands = bands(marks.or(shaded).and(grey));
    filler = Morphology.dilate(marks.filtered(i -> seen.weakest(i) > OPAQUE), 3);
    ink =
        marks
            .minus(
                bands.filtered(
                    i ->
                        seen.strongest(i) < DARKEST_SMEAR
                            || seen.weakest(i) > 0.4 * seen.strongest(i)))
            .minus(filler);
    BitMask removed = marks.or(shaded).or(bands.and(grey));
    shadows = removed.or(dirt(removed)).minus(ink);
  }

  /** What is flat, and grey or faintly tinted in no stain's colour. */
  private BitMask shaded(BitMask grey) {
    BitMask faint = marked.filtered(i -> seen.strongest(i) < DARKEST_SMEAR);
    BitMask dull =
        grey.or(faint).filtered(i -> seen.green(i) < 1.35 * Math.max(seen.red(i), seen.blue(i)));
    BitMask flat = dull.filtered(i -> seen.texture(i) < NOISE + 0.06 * seen.strongest(i));
    BitMask nearlyFlat =
        dull.or(faint.filtered(i -> seen.red(i) > 0.5 * seen.green(i)))
            .filtered(i -> seen.texture(i) < 2 * NOISE + 0.12 * seen.strongest(i));
    return Morphology.close(
            Morphology.grow(
                seen.atLeast(Morphology.open(flat, 1), SMALLEST_SHADOW),
                nearlyFlat,
                seen.pixels(SHADOW_REACH)),
            2)
        .filtered(
            i -> seen.strongest(i) < DARKEST_SMEAR || seen.weakest(i) > 0.5 * seen.strongest(i));
  }

  /** Small pieces that have a stain's colour nowhere, or only at the rim of ink or a shadow. */
  private BitMask dirt(BitMask removed) {
    BitMask rest = marked.minus(removed);
    if (rest.width() * seen.spacing() * rest.height() * seen.spacing() < 10 * LARGEST_DIRT) {
      return removed;
    }
    BitMask small = rest.minus(seen.atLeast(rest, LARGEST_DIRT));
    BitMask stained =
        small
            .minus(Morphology.dilate(removed, 3))
            .filtered(
                i ->
                    plane.prevails()
                        ? StainPlane.absorbsGreenMost(seen, i)
                        : seen.weakest(i) < 0.65 * seen.strongest(i)
                            && seen.roughness(i) > 2 * StainPlane.SMOOTH);
    return small.minus(Morphology.grow(stained, small, small.width()));
  }

  /** The rows and columns near the sides that a coverslip's edge or its shadow mostly fills. */
  private static BitMask bands(BitMask grey) {
    int width = grey.width();
    int height = grey.height();
    BitMask bands = new BitMask(width, height);
    BitMask columns = new BitMask(width, 1);
    for (int x = 0; x < width; x++) {
      columns.fill(
          0, x, x + 1, isOuter(x, width) && grey.count(x, 0, x + 1, height) > 0.6 * height);
    }
    for (int y = 0; y < height; y++) {
      bands.fill(y, 0, width, isOuter(y, height) && grey.count(0, y, width, y + 1) > 0.6 * width);
      bands.paste(columns, 0, y);
    }
    return Morphology.dilate(bands, 4);
  }

  private static boolean isOuter(int position, int length) {
    return Math.min(position, length - 1 - position) < length / 5;
  }

  /** The ink, and the dark shadows that cannot be told from a stroke along the edge. */
  BitMask marks() {
    return marks;
  }

  /** The marks with a margin, since a stroke over tissue fades out beyond what can be told. */
  BitMask keptFromTiles() {
    return Morphology.dilate(marks.minus(filler), seen.pixels(FADING_RIM));
  }

  BitMask ink() {
    return ink;
  }

  /** Shadows, coverslip edges, smears, dirt and black filler. */
  BitMask shadows() {
    return shadows;
  }

  /** Fat and loose stroma: too pale for a threshold, but faintly pink and finely textured. */
  BitMask paleTissue() {
    BitMask tinted =
        seen.where(
            i ->
                seen.texture(i) > NOISE
                    && seen.green(i) - (seen.red(i) + seen.blue(i)) / 2 > 0.008);
    BitMask solid = Morphology.open(tinted, 1);
    BitMask closed =
        Morphology.close(solid, 2)
            .or(
                Morphology.close(
                    Morphology.open(
                        solid.filtered(i -> seen.strongest(i) < StainPlane.CLEARLY_STAINED), 2),
                    4));
    // Averaging has spread the colour of dense tissue over the glass beside it.
    BitMask framed = new BitMask(ink.width(), ink.height());
    framed.paste(
        closed.cropped(1, 1, Math.max(1, ink.width() - 2), Math.max(1, ink.height() - 2)), 1, 1);
    BitMask inner = Morphology.dilate(framed.not().or(ink), 2).not();
    return seen.atLeast(inner, SMALLEST_PALE_TISSUE)
        .filtered(i -> seen.strongest(i) < StainPlane.CLEARLY_STAINED);
  }

  /** Narrow parts of the tissue with its usual colour, but twice its usual density. */
  BitMask folds(BitMask tissue) {
    BitMask doubled =
        fitted(tissue)
            .filtered(
                i ->
                    seen.green(i) > Math.max(0.8, 1.8 * plane.green())
                        && Math.abs(seen.red(i) / seen.green(i) - plane.redPerGreen()) < 0.15);
    int radius = seen.pixels(WIDEST_FOLD / 2);
    return seen.atLeast(
        doubled.minus(Morphology.dilate(Morphology.open(doubled, radius), radius)), SMALLEST_FOLD);
  }

  /**
   * One of {@link SlideQuality}'s names. Without eosin, haematoxylin absorbs red as it does green.
   */
  String stainOf(BitMask tissue) {
    BitMask stained =
        fitted(tissue)
            .and(marked)
            .minus(ink)
            .filtered(i -> seen.strongest(i) > StainPlane.CLEARLY_STAINED / 2);
    if (stained.count() == 0) {
      return SlideQuality.UNKNOWN_STAIN;
    }
    BitMask pink =
        stained.filtered(
            i ->
                StainPlane.absorbsGreenMost(seen, i)
                    || seen.red(i) < 0.4 * seen.green(i) && seen.blue(i) < 1.1 * seen.green(i));
    return pink.count() >= 0.5 * stained.count() ? SlideQuality.H_AND_E : SlideQuality.OTHER_STAIN;
  }

  private BitMask fitted(BitMask mask) {
    return mask.resized(ink.width(), ink.height());
  }
}
