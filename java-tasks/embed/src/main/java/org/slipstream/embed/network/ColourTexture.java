package org.slipstream.embed.network;

import ai.djl.Device;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.slide.RgbImage;

/**
 * Classical features that need neither weights nor LibTorch: colour moments, the amounts of
 * haematoxylin and eosin (Ruifrok and Johnston 2001), their contrast at five scales, and local
 * binary patterns (Ojala, Pietikäinen and Mäenpää 2002) of haematoxylin at two.
 */
final class ColourTexture implements Architecture, TileModel {
  private static final int FEATURES = 64;
  private static final int SCALES = 5;
  private static final int PATTERN_SCALES = 2;

  /** Rows of the inverse of the published stain matrix: optical density to stain amount. */
  private static final float[] HAEMATOXYLIN = {1.878f, -0.0659f, -0.6019f};

  private static final float[] EOSIN = {-1.0077f, 1.1347f, -0.4804f};
  private static final float[] DENSITY = new float[256];

  static {
    for (int level = 0; level < DENSITY.length; level++) {
      DENSITY[level] = (float) -StrictMath.log10((level + 1) / 256.0);
    }
  }

  @Override
  public int dimension() {
    return FEATURES;
  }

  @Override
  public String recipe() {
    return "colour-texture 1";
  }

  @Override
  public boolean runsOnLibTorch() {
    return false;
  }

  @Override
  public boolean needsWeights() {
    return false;
  }

  @Override
  public TileModel load(Path weights, Device device, Precision precision) {
    return this;
  }

  @Override
  public float[][] encode(List<RgbImage> tiles) {
    return tiles.stream().map(ColourTexture::featuresOf).toArray(float[][]::new);
  }

  private static float[] featuresOf(RgbImage tile) {
    FloatBuffer features = FloatBuffer.allocate(FEATURES);
    for (int channel = 0; channel < RgbImage.CHANNELS; channel++) {
      channel(tile, channel).putMoments(features);
    }
    Plane haematoxylin = stain(tile, HAEMATOXYLIN);
    Plane eosin = stain(tile, EOSIN);
    haematoxylin.putMoments(features);
    eosin.putMoments(features);
    haematoxylin.putHistogram(features, 0, 1.2f);
    eosin.putHistogram(features, -0.2f, 0.4f);
    for (int scale = 0; scale < SCALES; scale++) {
      features.put(haematoxylin.contrast()).put(eosin.contrast());
      haematoxylin = haematoxylin.halved();
      eosin = eosin.halved();
      if (scale < PATTERN_SCALES) {
        haematoxylin.putPatterns(features);
      }
    }
    return features.array();
  }

  private static Plane channel(RgbImage tile, int channel) {
    float[] values = new float[tile.width() * tile.width()];
    byte[] pixels = tile.pixels();
    for (int i = 0; i < values.length; i++) {
      values[i] = (pixels[i * RgbImage.CHANNELS + channel] & 0xff) * (1 / 255f);
    }
    return new Plane(tile.width(), values);
  }

  private static Plane stain(RgbImage tile, float[] unmixing) {
    float[] values = new float[tile.width() * tile.width()];
    byte[] pixels = tile.pixels();
    for (int i = 0, at = 0; i < values.length; i++, at += RgbImage.CHANNELS) {
      values[i] =
          unmixing[0] * DENSITY[pixels[at] & 0xff]
              + unmixing[1] * DENSITY[pixels[at + 1] & 0xff]
              + unmixing[2] * DENSITY[pixels[at + 2] & 0xff];
    }
    return new Plane(tile.width(), values);
  }
}
