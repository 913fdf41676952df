package org.slipstream.embed.encoder;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;

/** The tile images in a folder and its subfolders, in the order of their paths. */
public final class ImageFolder {
  private static final StoredFormat FORMAT = new StoredFormat("image-features", 1);
  private static final Pattern IMAGE = Pattern.compile("(?is).*\\.(png|jpe?g|tiff?)");
  private static final Pattern HIDDEN = Pattern.compile("(^|/)\\.");
  private static final int LONGEST_SIDE = 8192;

  private final Path folder;
  private final List<String> names;

  private ImageFolder(Path folder, List<String> names) {
    this.folder = folder;
    this.names = names;
  }

  public static ImageFolder of(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder, "no such folder");
    }
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<String> names =
          files
              .filter(file -> !Files.isDirectory(file))
              .map(file -> folder.relativize(file).toString())
              .filter(name -> IMAGE.matcher(name).matches() && !HIDDEN.matcher(name).find())
              .sorted()
              .toList();
      if (names.isEmpty()) {
        throw new InputException(folder, "holds no PNG, JPEG or TIFF image");
      }
      return new ImageFolder(folder, names);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(folder, problem);
    }
  }

  public int count() {
    return names.size();
  }

  /** Writes a {@link VectorTable} whose column {@code file} holds paths within the folder. */
  public void embed(Encoder encoder, Path output) {
    EncoderDescription description = encoder.description();
    Map<String, String> metadata =
        Map.of("encoder", description.name(), "recipe", encoder.recipe());
    Progress progress = new Progress("Embedding", count(), "images");
    new VectorTable(FORMAT, "file", description.dimension(), metadata)
        .write(
            output,
            row ->
                encoder.encode(
                    names.iterator(),
                    name -> read(folder.resolve(name)),
                    row.andThen((name, features) -> progress.advance(1))));
  }

  private static RgbImage read(Path file) {
    try (Slide image = Slides.open(file)) {
      if (Math.max(image.width(), image.height()) > LONGEST_SIDE) {
        throw new InputException(
            file,
            "is over " + LONGEST_SIDE + " pixels long, so not a tile; give a slide as --slide");
      }
      return image.read(0, 0, 0, image.width(), image.height());
    }
  }
}
