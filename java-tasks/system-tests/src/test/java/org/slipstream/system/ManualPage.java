package org.slipstream.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slipstream.core.testing.SharedData;

/** The README or a page under docs/. */
record ManualPage(String name, String text) {
  private static final Pattern COMMAND = Pattern.compile("(?:\\w+=\\S+ )*(?:bin/)?slipstream (.*)");
  private static final Pattern IN_TEXT = Pattern.compile("`(?:bin/)?slipstream\\s+([a-z][^`]*)`");

  private static final String PIPELINE_ONLY = "attempt";

  /** What follows {@code slipstream} on a line, and the variables that its block set before. */
  record Command(String variables, String arguments) {

    /** The arguments as a shell in the launcher's folder passes them. */
    List<String> words(Launcher launcher) {
      String script = variables + "printf '%s\\n' " + arguments;
      return launcher
          .execute(List.of("bash", "-c", script))
          .assertSucceeded()
          .output()
          .lines()
          .toList();
    }
  }

  static List<ManualPage> all() throws IOException {
    Path root = SharedData.projectRoot();
    List<ManualPage> pages = new ArrayList<>();
    try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
      for (Path file :
          Stream.concat(Stream.of(root.resolve("README.md")), docs.sorted()).toList()) {
        if (file.toString().endsWith(".md")) {
          pages.add(new ManualPage(file.getFileName().toString(), Files.readString(file)));
        }
      }
    }
    return pages;
  }

  static ManualPage named(String name) throws IOException {
    return all().stream().filter(page -> page.name.equals(name)).findFirst().orElseThrow();
  }

  List<String> blocks(String language) {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(text)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  List<Command> commands() {
    List<Command> commands = new ArrayList<>();
    for (String block : blocks("sh")) {
      String variables = "";
      for (String line : block.replace("\\\n", " ").split("\n")) {
        Matcher command = COMMAND.matcher(line.strip());
        if (command.matches()) {
          commands.add(new Command(variables, command.group(1)));
        } else if (line.matches("\\w+='[^']*'")) {
          variables += line + "\n";
        }
      }
    }
    return commands;
  }

  /** The commands that sentences and tables name, which are seldom whole. */
  List<List<String>> mentions() {
    return IN_TEXT
        .matcher(text)
        .results()
        .filter(span -> !span.group(1).equals(PIPELINE_ONLY))
        .map(span -> List.of(span.group(1).split("\\s+")))
        .toList();
  }
}
