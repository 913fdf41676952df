package org.slipstream.embed.network;

import ai.djl.Device;
import java.nio.file.Path;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;

/** What the {@code network} section of a description says: enough to check and load weights. */
public interface Architecture {
  int MOST_FEATURES = 1 << 20;

  /** Features per tile. */
  int dimension();

  /** What, besides the weights, decides the features. Stored in feature files: keep it stable. */
  String recipe();

  /** Refuses weights that do not fit, as far as that shows without loading them. */
  default void check(Path weights) {}

  /** Whether the device and the precision can be chosen. */
  default boolean runsOnLibTorch() {
    return true;
  }

  default boolean needsWeights() {
    return true;
  }

  TileModel load(Path weights, Device device, Precision precision);

  static Architecture read(Settings settings, Preprocessing input) {
    /** The values of {@code network.type}. */
    enum Type {
      VIT,
      RESNET,
      SWIN,
      TORCHSCRIPT,
      JAR,
      COLOUR_TEXTURE
    }

    return switch (settings.choice("type", Type.class)) {
      case VIT -> new VisionTransformer(settings, input);
      case RESNET -> new ResNetEncoder(settings, input);
      case SWIN -> new SwinTransformer(settings, input);
      case TORCHSCRIPT -> new TorchScriptFile(settings, input);
      case JAR -> new JarFile(settings);
      case COLOUR_TEXTURE -> new ColourTexture();
    };
  }
}
