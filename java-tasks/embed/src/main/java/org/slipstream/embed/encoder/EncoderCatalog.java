package org.slipstream.embed.encoder;

import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.features.EncoderDocument;
import org.slipstream.embed.network.Settings;

/** The built-in encoders, and users' description files. */
public final class EncoderCatalog {
  public static final String DEFAULT = EncoderDocument.DEFAULT;

  private EncoderCatalog() {}

  public static List<EncoderDescription> builtIn() {
    return EncoderDocument.NAMES.stream().map(EncoderCatalog::find).toList();
  }

  /** Takes a built-in encoder's name, or the path of a description file. */
  public static EncoderDescription find(String nameOrFile) {
    return describe(EncoderDocument.find(nameOrFile));
  }

  /** Reads a description file. Paths in it start at its folder, after following links. */
  public static EncoderDescription read(Path file) {
    return describe(EncoderDocument.read(file));
  }

  /**
   * Reads a description from text, such as {@code {"name": "virchow2-cls", "base": "virchow2",
   * "network": {"pooling": "cls"}}}.
   *
   * @param source names the text in messages
   */
  public static EncoderDescription parse(String source, String json) {
    return describe(EncoderDocument.parse(source, json));
  }

  static EncoderDescription describe(EncoderDocument document) {
    return Settings.read(
        document.source(), document.json(), settings -> new EncoderDescription(settings, document));
  }
}
