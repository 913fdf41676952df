package org.slipstream.core.io;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import org.slipstream.core.InputException;

/** Stores records as versioned JSON documents with snake_case keys. */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .enable(
              SerializationFeature.INDENT_OUTPUT, SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .build();

  private Json() {}

  /** The shared mapper, for JSON that is not one of our stored formats. Do not reconfigure it. */
  public static ObjectMapper mapper() {
    return MAPPER;
  }

  public static void write(Path file, StoredFormat format, Object record) {
    ObjectNode document =
        MAPPER
            .createObjectNode()
            .put("format", format.name())
            .put("format_version", format.version());
    ObjectNode fields = MAPPER.valueToTree(record);
    document.setAll(fields);
    AtomicFiles.writeText(
        file, out -> out.append(MAPPER.writeValueAsString(document)).append('\n'));
  }

  /** Refuses a document that lacks a value which the record does not mark as nullable. */
  public static <T> T read(Path file, StoredFormat format, Class<T> type) {
    JsonNode document = readTree(file);
    format.check(
        file, document.path("format").textValue(), document.path("format_version").asText());
    String missing = RequiredFields.firstMissing(document, type);
    if (missing != null) {
      throw new InputException(file, "is damaged: it lacks " + missing.substring(1));
    }
    try {
      return MAPPER.treeToValue(document, type);
    } catch (JsonProcessingException problem) {
      throw new InputException(file + ": is damaged: " + problem.getOriginalMessage(), problem);
    }
  }

  public static JsonNode readTree(Path file) {
    try {
      return MAPPER.readTree(InputFiles.requireReadable(file).toFile());
    } catch (JsonProcessingException problem) {
      String line =
          problem.getLocation() == null ? "" : ", line " + problem.getLocation().getLineNr();
      throw new InputException(
          file + line + ": is not valid JSON: " + problem.getOriginalMessage(), problem);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
