package org.slipstream.report.page;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slipstream.core.figure.PageFiles;

/** The page's styles and scripts, from this package's resources and from WebJars. */
final class Assets {
  private static final List<String> STYLES =
      List.of("theme", "layout", "tables", "charts", "patient", "print");

  private static final Pattern SOURCE_MAP = Pattern.compile("//# sourceMappingURL=.*");

  private Assets() {}

  static String styles() {
    return STYLES.stream()
        .map(name -> resource("css/" + name + ".css"))
        .collect(Collectors.joining());
  }

  static String libraries() {
    return library("d3", "dist/d3.min.js", "LICENSE")
        + library("openseadragon", "build/openseadragon/openseadragon.min.js", "LICENSE.txt");
  }

  private static String library(String name, String file, String licence) {
    String code = SOURCE_MAP.matcher(webJar(name, file)).replaceAll("");
    return "/* " + name + "\n" + webJar(name, licence) + "*/\n" + code + "\n";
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
