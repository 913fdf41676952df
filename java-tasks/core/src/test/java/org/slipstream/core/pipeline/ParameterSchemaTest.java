package org.slipstream.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.io.Json;
import org.slipstream.core.testing.SharedData;

class ParameterSchemaTest {
  private final ParameterSchema schema =
      new ParameterSchema(SharedData.projectRoot().resolve("nextflow_schema.json"));
  private final List<String> warnings = new ArrayList<>();

  private Map<String, Object> check(Map<String, String> given, String commandLine) {
    return schema.check(Json.mapper().valueToTree(given), commandLine, warnings::add);
  }

  @Test
  void givesTextItsType() {
    assertThat(
            check(
                Map.of("fail_fast", "false", "folds", "4", "spacing", "0.25", "stop_after", "Tile"),
                ""))
        .isEqualTo(Map.of("fail_fast", false, "folds", 4, "spacing", 0.25, "stop_after", "tile"));
  }

  @Test
  void takesHyphensFormerNamesAndLooselyWrittenLists() {
    assertThat(
            check(
                Map.of("tileSize", "64", "batch_size", "8", "analyses", "MAg, zero_shot,mag"), ""))
        .isEqualTo(Map.of("tile_size", 64, "inputs_per_task", 8, "analyses", "mag,zero-shot"));
    assertThat(check(Map.of("keep_duplicates", "false", "keepDuplicates", "true"), ""))
        .isEqualTo(Map.of("keep_duplicates", true));
    assertThatThrownBy(() -> check(Map.of("tile_size", "64", "tileSize", "128"), ""))
        .hasMessageContaining("two spellings");
  }

  @Test
  void theConfigurationHasEveryParameter() throws IOException {
    String config = Files.readString(SharedData.projectRoot().resolve("nextflow.config"));
    String block = config.substring(config.indexOf("params {"), config.indexOf("includeConfig"));
    assertThat(Pattern.compile("(?m)^ +(\\w+) =").matcher(block).results().map(at -> at.group(1)))
        .containsExactlyInAnyOrderElementsOf(
            schema.parameters().stream().map(Parameter::name).toList());
  }

  @Test
  void theSchemaHasTheIdAndWholeBoundsThatNfSchemaAsksFor() {
    assertThat(Json.readTree(SharedData.projectRoot().resolve("nextflow_schema.json")).has("$id"))
        .isTrue();
    assertThat(schema.parameters())
        .flatMap(own -> List.of(own.rule().path("minimum"), own.rule().path("maximum")))
        .allMatch(bound -> bound.isMissingNode() || bound.isInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "encodr|x||did you mean --encoder?",
        "stopAftr|x|run --stop-aftr x|--stop-aftr is not a parameter; did you mean --stop_after?",
        "architecture|compact,transfromer||not transfromer; did you mean transformer?",
        "analyses|clustres||did you mean clusters?",
        "analyses|,||--analyses needs a value",
        "msi_threshold|95||a number from 1 to 90",
        "completely_else|x|run --completely_else x|see --help",
        "spacing|0.01||a number from 0.05 to 64",
        "overlap|1||a number from 0 to 0.99",
        "folds|1||a whole number from 2 to 20",
        "folds|2.5||a whole number",
        "input|true||--input needs a value",
        "fail_fast|perhaps||true or false",
        "stop_after|lunch||one of count, call",
        "max_memory|lots||is not understood"
      })
  void refuses(String name, String value, String commandLine, String message) {
    assertThatThrownBy(() -> check(Map.of(name, value), String.valueOf(commandLine)))
        .hasMessageContaining(message);
  }

  @Test
  void anInstitutionsOwnParametersOnlyWarn() {
    assertThat(check(Map.of("config_profile_name", "Ours"), "run -c ours.config")).isEmpty();
    assertThat(warnings).singleElement().asString().contains("config_profile_name");
  }

  @Test
  void helpListsParametersWithChoicesAndDefaults() {
    assertThat(schema.describe())
        .contains("--input", "One of: auto, cpu, cuda", "Default: results.");
  }
}
