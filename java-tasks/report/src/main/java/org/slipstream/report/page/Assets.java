package org.slipstream.report.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's styles and scripts, from this package's resources and from WebJars. */
final class Assets {
  private static final List<String> STYLES =
      List.of("theme", "layout", "tables", "charts", "patient", "print");
  private static final Pattern IMPORT =
      Pattern.compile("^import \\{[^}]*} from \"\\./([a-z-]+\\.js)\";\\R", Pattern.MULTILINE);
  private static final Pattern SOURCE_MAP = Pattern.compile("//# sourceMappingURL=.*");

  private Assets() {}

  static String styles() {
    StringBuilder styles = new StringBuilder(webJar("leaflet", "dist/leaflet.css"));
    STYLES.forEach(name -> styles.append(resource("css/" + name + ".css")));
    return styles.toString();
  }

  static String libraries() {
    return library("d3", "dist/d3.min.js") + library("leaflet", "dist/leaflet.js");
  }

  /**
   * The page's own modules as one, since a page opened from a file may not import others. They then
   * share a scope, so their top-level names must differ and imports may not rename.
   */
  static String application() {
    StringBuilder script = new StringBuilder();
    appendAfterItsImports("main.js", new HashSet<>(), script);
    return script.toString();
  }

  private static void appendAfterItsImports(String module, Set<String> seen, StringBuilder script) {
    if (seen.add(module)) {
      Matcher imports = IMPORT.matcher(resource("js/" + module));
      while (imports.find()) {
        appendAfterItsImports(imports.group(1), seen, script);
      }
      script.append(imports.replaceAll(""));
    }
  }

  private static String library(String name, String file) {
    String code = SOURCE_MAP.matcher(webJar(name, file)).replaceAll("");
    return "/* " + name + "\n" + webJar(name, "LICENSE") + "*/\n" + code + "\n";
  }

  private static String webJar(String name, String file) {
    Properties versions = new Properties();
    try {
      versions.load(new StringReader(resource("webjars.properties")));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    return resource(
        "/META-INF/resources/webjars/" + name + "/" + versions.getProperty(name) + "/" + file);
  }

  private static String resource(String name) {
    try (InputStream in = Assets.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the report jar lacks " + name);
      }
      // Browsers drop carriage returns before they check a script against its checksum.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
