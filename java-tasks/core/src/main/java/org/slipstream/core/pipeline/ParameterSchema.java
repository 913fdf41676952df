package org.slipstream.core.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.Spelling;
import org.slipstream.core.io.Json;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;

/**
 * Checks and describes the pipeline's parameters by {@code nextflow_schema.json}, without a plugin.
 */
public final class ParameterSchema {
  private static final int EDITS_OF_A_SLIP = 2;
  private static final int EDITS_WORTH_SUGGESTING = 5;

  private final JsonNode schema;
  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private final Map<String, Parameter> byAnyName = new HashMap<>();

  public ParameterSchema(Path file) {
    schema = Json.readTree(file);
    for (JsonNode group : schema.path("$defs")) {
      group
          .path("properties")
          .forEachEntry((name, rule) -> parameters.put(name, new Parameter(name, rule)));
    }
    byAnyName.putAll(parameters);
    parameters.values().forEach(own -> own.aliases().forEach(alias -> byAnyName.put(alias, own)));
  }

  Collection<Parameter> parameters() {
    return parameters.values();
  }

  /**
   * Returns the known parameters under their own names, in their proper types.
   *
   * @param warnings hears of unknown parameters that may belong to an institution's configuration
   */
  public Map<String, @Nullable Object> check(
      JsonNode given, String commandLine, Consumer<String> warnings) {
    Problems problems = new Problems();
    Map<String, @Nullable Object> checked = check(given, commandLine, warnings, problems);
    problems.throwIfAny();
    return checked;
  }

  /** Notes the faults, and returns the parameters that have none. */
  Map<String, @Nullable Object> check(
      JsonNode given, String commandLine, Consumer<String> warnings, Problems problems) {
    Map<String, @Nullable Object> checked = new LinkedHashMap<>();
    given.forEachEntry(
        (name, value) -> {
          // Nextflow turns --stop-after into stopAfter.
          String typed = name.replaceAll("(?<=[a-z])([A-Z])", "-$1").toLowerCase(Locale.ROOT);
          Parameter parameter = byAnyName.get(typed.replace('-', '_'));
          if (parameter == null || Character.isUpperCase(name.charAt(0))) {
            problems.check(() -> unknown(name, typed, commandLine, warnings));
          } else if (value.isNull()) {
            checked.putIfAbsent(parameter.name(), null);
          } else {
            problems.check(() -> put(checked, parameter, parameter.convert(value.asText())));
          }
        });
    return checked;
  }

  /** A parameter may arrive under two spellings, one of them with the configuration's default. */
  private static void put(
      Map<String, @Nullable Object> checked, Parameter parameter, Object value) {
    Object other = checked.get(parameter.name());
    if (other == null || parameter.isDefault(other)) {
      checked.put(parameter.name(), value);
    } else if (!other.equals(value) && !parameter.isDefault(value)) {
      throw new InputException(
          "--%s is given under two spellings, as %s and as %s"
              .formatted(parameter.name(), other, value));
    }
  }

  private void unknown(String name, String typed, String commandLine, Consumer<String> warnings) {
    boolean onCommandLine =
        commandLine.contains(" --" + name) || commandLine.contains(" --" + typed);
    Optional<String> nearest =
        Spelling.nearest(
            typed, parameters.keySet(), onCommandLine ? EDITS_WORTH_SUGGESTING : EDITS_OF_A_SLIP);
    if (onCommandLine || nearest.isPresent()) {
      String advice = nearest.map(known -> "did you mean --" + known + "?").orElse("see --help");
      throw new InputException(
          "--"
              + (commandLine.contains(" --" + typed) ? typed : name)
              + " is not a parameter; "
              + advice);
    }
    warnings.accept("parameter " + name + " is not one of Slipstream's and is ignored");
  }

  /** The text of {@code slipstream run --help}. */
  public String describe() {
    StringBuilder text = new StringBuilder(schema.path("description").asText());
    text.append(
        """


        Usage: slipstream run --input SAMPLESHEET --outdir DIR [PARAMETERS] [NEXTFLOW OPTIONS]
               slipstream run -profile test --outdir results

        Parameters may have hyphens for underscores, as the commands' flags do.
        Nextflow's options take one dash: -resume, -profile, -params-file, -c, -work-dir.
        """);
    for (JsonNode group : schema.path("$defs")) {
      TextTable table =
          TextTable.forColumns(
              Help.defaultColorScheme(Help.Ansi.OFF),
              new Column(24, 2, Column.Overflow.SPAN),
              new Column(76, 0, Column.Overflow.WRAP));
      table.indentWrappedLines = 0;
      group
          .path("properties")
          .forEachEntry(
              (name, rule) ->
                  table.addRowValues("--" + name, new Parameter(name, rule).describe()));
      text.append('\n').append(group.path("title").asText()).append('\n').append(table);
    }
    return text.toString();
  }
}
