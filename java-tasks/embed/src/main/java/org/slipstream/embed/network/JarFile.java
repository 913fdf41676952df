package org.slipstream.embed.network;

import ai.djl.Device;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.slipstream.core.InputException;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.slide.RgbImage;

/** A user's {@link TileModel} in a jar, which stands where other encoders have weights. */
final class JarFile implements Architecture {
  private final String className;
  private final int dimension;

  JarFile(Settings settings) {
    className = settings.text("class");
    dimension = settings.integer("features", 1, MOST_FEATURES);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public String recipe() {
    return "jar, " + className;
  }

  @Override
  public boolean runsOnLibTorch() {
    return false;
  }

  @Override
  public TileModel load(Path jar, Device device, Precision precision) {
    try {
      URLClassLoader loader =
          new URLClassLoader(new URL[] {jar.toUri().toURL()}, TileModel.class.getClassLoader());
      try {
        Class<? extends TileModel> type = loader.loadClass(className).asSubclass(TileModel.class);
        return new Loaded(jar, type.getConstructor().newInstance(), loader);
      } catch (ReflectiveOperationException | ClassCastException | LinkageError problem) {
        loader.close();
        throw new InputException(
            jar,
            "cannot make a TileModel from the class "
                + className
                + ": "
                + Objects.requireNonNullElse(problem.getCause(), problem));
      }
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private record Loaded(Path jar, TileModel model, URLClassLoader loader) implements TileModel {
    @Override
    public float[][] encode(List<RgbImage> tiles) {
      try {
        return model.encode(tiles);
      } catch (RuntimeException | LinkageError problem) {
        throw new InputException(jar + ": its encoder failed: " + problem, problem);
      }
    }

    @Override
    public void close() {
      try (loader) {
        model.close();
      } catch (IOException problem) {
        throw new UncheckedIOException(problem);
      }
    }
  }
}
