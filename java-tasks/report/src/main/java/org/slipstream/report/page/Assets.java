package org.slipstream.report.page;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import org.slipstream.core.figure.PageFiles;

/** The page's styles and scripts, from this package's resources and from WebJars. */
final class Assets {
  private static final List<String> STYLES =
      List.of("theme", "layout", "tables", "charts", "patient", "print");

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
    return PageFiles.text(Assets.class, name);
  }
}
