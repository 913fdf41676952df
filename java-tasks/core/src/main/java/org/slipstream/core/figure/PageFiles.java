package org.slipstream.core.figure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slipstream.core.Internal;

/** Reads a page's styles and scripts from the resources beside a class. */
@Internal
public final class PageFiles {
  private static final Pattern IMPORT =
      Pattern.compile("^import \\{[^}]*} from \"\\./([a-z-]+\\.js)\";\\R", Pattern.MULTILINE);

  private PageFiles() {}

  public static String text(Class<?> beside, String name) {
    try (InputStream in = beside.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the jar lacks " + name);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /**
   * A module and all that it imports from its folder as one, since a page opened from a file may
   * not import. They then share a scope, so top-level names must differ and imports may not rename.
   */
  public static String modules(Class<?> beside, String first) {
    StringBuilder script = new StringBuilder();
    appendAfterItsImports(beside, first, new HashSet<>(), script);
    return script.toString();
  }

  private static void appendAfterItsImports(
      Class<?> beside, String module, Set<String> seen, StringBuilder script) {
    if (seen.add(module)) {
      String folder = module.substring(0, module.lastIndexOf('/') + 1);
      Matcher imports = IMPORT.matcher(text(beside, module));
      while (imports.find()) {
        appendAfterItsImports(beside, folder + imports.group(1), seen, script);
      }
      script.append(imports.replaceAll(""));
    }
  }
}
