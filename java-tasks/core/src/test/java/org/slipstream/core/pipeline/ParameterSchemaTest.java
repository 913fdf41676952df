package org.slipstream.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "encodr|x||did you mean --encoder?",
        "stopAfter|x|run --stop-after x|--stop-after is not a parameter; did you mean --stop_after?",
        "completely_else|x|run --completely_else x|see --help",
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
