package org.slipstream.core.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a JSON document lacks to fill a record, in which only {@link Nullable} may be null.
 */
final class RequiredFields {
  private record Field(String key, Type type, boolean required) {
    static Field of(RecordComponent part) {
      return new Field(
          SnakeCaseStrategy.INSTANCE.translate(part.getName()),
          part.getGenericType(),
          !part.getAnnotatedType().isAnnotationPresent(Nullable.class));
    }
  }

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents()).map(Field::of).toList();
        }
      };

  private RequiredFields() {}

  /** The path of the first missing value, such as {@code /evidence/0/tumor}; null if none is. */
  static @Nullable String firstMissing(JsonNode node, Type type) {
    boolean blank = node.isTextual() && node.textValue().isBlank() && type != String.class;
    if (node.isNull() || node.isMissingNode() || blank) {
      return "";
    }
    if (type instanceof Class<?> record && record.isRecord()) {
      return inRecord(node, FIELDS.get(record));
    }
    if (type instanceof ParameterizedType listOrMap) {
      Type[] arguments = listOrMap.getActualTypeArguments();
      return inItems(node, arguments[arguments.length - 1]);
    }
    return type instanceof Class<?> array && array.isArray()
        ? inItems(node, array.getComponentType())
        : null;
  }

  private static @Nullable String inRecord(JsonNode node, List<Field> fields) {
    for (Field field : fields) {
      if (field.required || node.hasNonNull(field.key)) {
        String missing = firstMissing(node.path(field.key), field.type);
        if (missing != null) {
          return "/" + field.key + missing;
        }
      }
    }
    return null;
  }

  private static @Nullable String inItems(JsonNode node, Type itemType) {
    for (int i = 0; node.isArray() && i < node.size(); i++) {
      String missing = firstMissing(node.get(i), itemType);
      if (missing != null) {
        return "/" + i + missing;
      }
    }
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      String missing = firstMissing(entry.getValue(), itemType);
      if (missing != null) {
        return "/" + entry.getKey() + missing;
      }
    }
    return null;
  }
}
