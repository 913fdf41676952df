package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.io.Json;
import org.slipstream.core.pipeline.ParameterSchema;
import org.slipstream.core.testing.SharedData;
import picocli.CommandLine.Model.CommandSpec;

/** Checks command lines against the built jars' parsers and the pipeline's schema, running none. */
final class CommandParsers implements AutoCloseable {
  private static final Path ROOT = SharedData.projectRoot();
  private static final List<String> MODULES =
      List.of("Core", "Msi", "Slide", "Embed", "Learn", "Mimsi", "Report", "Simulate");
  private static final List<String> NEXTFLOW_OPTIONS =
      List.of("-profile", "-resume", "-c", "-params-file", "-work-dir", "-stub");

  private final Launcher launcher;
  private final URLClassLoader jars;
  private final Map<String, Cli> byCommand = new HashMap<>();
  private final Map<String, String> summaries = new HashMap<>();
  private final Map<String, String> helpTexts = new HashMap<>();

  CommandParsers(Launcher launcher) throws IOException, ReflectiveOperationException {
    this.launcher = launcher;
    List<URL> files = new ArrayList<>();
    for (String module : MODULES) {
      files.add(
          Launcher.jars().resolve("slipstream-" + module.toLowerCase() + ".jar").toUri().toURL());
    }
    jars = new URLClassLoader(files.toArray(URL[]::new), Cli.class.getClassLoader());
    for (String module : MODULES) {
      String main = "org.slipstream.%s.cli.%sMain".formatted(module.toLowerCase(), module);
      Cli cli = (Cli) jars.loadClass(main).getField("CLI").get(null);
      Path list = ROOT.resolve("java-tasks/" + module.toLowerCase() + "/commands.txt");
      for (String line : Files.readAllLines(list)) {
        String command = line.split("\t")[0];
        byCommand.put(command, cli);
        summaries.put(command, line.substring(command.length()).strip());
      }
    }
  }

  /** The jars' commands, by name. */
  List<String> commands() {
    return byCommand.keySet().stream().sorted().toList();
  }

  /** Empty for a command that only the pipeline uses. */
  String summary(String command) {
    return summaries.get(command);
  }

  CommandSpec spec(String command) {
    return byCommand.get(command).parser(command).getCommandSpec();
  }

  /** Throws unless the whole line parses, with its values and required flags. */
  void requireWhole(List<String> words) throws IOException {
    String command = words.get(0);
    List<String> arguments = words.subList(1, words.size());
    if (command.equals("run")) {
      requirePipeline(arguments);
    } else if (byCommand.containsKey(command)) {
      byCommand.get(command).parser(command).parseArgs(arguments.toArray(String[]::new));
    } else {
      requireFlags(words);
    }
  }

  /** Throws unless the command exists and has each flag that is named. */
  void requireFlags(List<String> words) {
    String command = words.get(0);
    List<String> known =
        byCommand.containsKey(command) ? flagsOfJar(command) : flagsInHelp(command);
    assertThat(words.stream().filter(word -> word.matches("--?[a-z].*") && !word.equals("--help")))
        .as("flags of " + command)
        .isSubsetOf(known);
  }

  private List<String> flagsOfJar(String command) {
    return List.copyOf(spec(command).optionsMap().keySet());
  }

  /** The launcher's own commands are shell functions. */
  private List<String> flagsInHelp(String command) {
    String help =
        helpTexts.computeIfAbsent(
            command, name -> launcher.run(name, "--help").assertSucceeded().output());
    List<String> flags = new ArrayList<>(List.of("--help"));
    Pattern.compile("--?[a-z][\\w-]*")
        .matcher(help)
        .results()
        .forEach(flag -> flags.add(flag.group()));
    return flags;
  }

  private static void requirePipeline(List<String> words) throws IOException {
    ObjectNode parameters = Json.mapper().createObjectNode();
    for (int i = 0; i < words.size(); i++) {
      String flag = words.get(i);
      boolean hasValue = i + 1 < words.size() && !words.get(i + 1).startsWith("-");
      String value = hasValue ? words.get(++i) : "true";
      if (flag.startsWith("--")) {
        parameters.put(flag.substring(2), value);
      } else {
        assertThat(flag).isIn(NEXTFLOW_OPTIONS);
      }
      for (String profile : flag.equals("-profile") ? value.split(",") : new String[0]) {
        assertThat(Files.readString(ROOT.resolve("nextflow.config")))
            .containsPattern("(?s)\nprofiles \\{.*\n    " + profile + " \\{");
      }
    }
    parameters.remove("help");
    new ParameterSchema(ROOT.resolve("nextflow_schema.json"))
        .check(parameters, " " + String.join(" ", words), warning -> assertThat(warning).isNull());
  }

  @Override
  public void close() throws IOException {
    jars.close();
  }
}
