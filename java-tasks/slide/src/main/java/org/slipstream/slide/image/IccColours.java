package org.slipstream.slide.image;

import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;

/** Converts a scanner's colours to sRGB by the profile in its file. */
@Internal
public final class IccColours {
  public static final String RECIPE_KEY = "icc";

  private IccColours() {}

  public static boolean askedFor(TileRecipe recipe) {
    return recipe.get(RECIPE_KEY).equals("true");
  }

  /** A thread-safe conversion that returns new images; empty if the slide has no profile. */
  public static Optional<UnaryOperator<RgbImage>> of(Slide slide) {
    byte[] stored = slide.details().iccProfile().get();
    if (stored.length == 0) {
      return Optional.empty();
    }
    try {
      ICC_Profile[] profiles = {
        ICC_Profile.getInstance(stored), ICC_Profile.getInstance(ColorSpace.CS_sRGB)
      };
      ThreadLocal<ColorConvertOp> conversion =
          ThreadLocal.withInitial(() -> new ColorConvertOp(profiles, null));
      UnaryOperator<RgbImage> convert =
          image -> {
            RgbImage converted = RgbImage.black(image.width(), image.height());
            conversion
                .get()
                .filter(
                    image.asBufferedImage().getRaster(), converted.asBufferedImage().getRaster());
            return converted;
          };
      // A profile is checked only when it is first used.
      return convert.andThen(tried -> Optional.of(convert)).apply(RgbImage.white(1, 1));
    } catch (IllegalArgumentException | CMMException problem) {
      throw new InputException(
          slide.path() + ": its ICC profile is damaged or not for RGB; leave out --icc", problem);
    }
  }
}
