package org.slipstream.learn.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.Float4Vector;
import org.slipstream.core.InputException;
import org.slipstream.core.arrow.ArtifactReader;
import org.slipstream.core.arrow.ArtifactWriter;
import org.slipstream.core.arrow.Columns;
import org.slipstream.core.io.Digests;
import org.slipstream.core.io.StoredFormat;

/**
 * Stores a record as one Arrow file: each of its float arrays is a batch of the column {@code
 * value}, and the rest is JSON in the metadata, where a batch's number stands for its array.
 */
public final class ModelFiles {
  private static final String COLUMN = "value";
  private static final String DOCUMENT_KEY = "document";
  private static final String CHECKSUM_KEY = "sha256";

  private ModelFiles() {}

  public static void write(Path file, StoredFormat format, Object record) {
    List<float[]> arrays = new ArrayList<>();
    String document = mapper(arrays).valueToTree(record).toString();
    Map<String, String> metadata =
        Map.of(DOCUMENT_KEY, document, CHECKSUM_KEY, checksum(document, arrays));
    try (ArtifactWriter writer =
        new ArtifactWriter(file, format, metadata, List.of(Columns.float32(COLUMN)))) {
      Float4Vector column = writer.column(COLUMN, Float4Vector.class);
      for (float[] array : arrays) {
        for (int i = 0; i < array.length; i++) {
          column.setSafe(i, array[i]);
        }
        writer.writeBatch(array.length);
      }
      writer.commit();
    }
  }

  public static <T> T read(Path file, StoredFormat format, Class<T> type) {
    try (ArtifactReader reader = ArtifactReader.open(file, format)) {
      List<float[]> arrays = new ArrayList<>();
      long room = Files.size(file) / Float.BYTES;
      while (reader.nextBatch()) {
        room -= reader.rows();
        if (room < 0) {
          throw new InputException(file, "is damaged: it claims more weights than it holds");
        }
        Float4Vector column = reader.column(COLUMN, Float4Vector.class);
        float[] array = new float[reader.rows()];
        for (int i = 0; i < array.length; i++) {
          array[i] = column.get(i);
        }
        arrays.add(array);
      }
      String document = reader.metadata(DOCUMENT_KEY);
      if (!checksum(document, arrays).equals(reader.metadata(CHECKSUM_KEY))) {
        throw new InputException(file, "is damaged: its checksum does not match");
      }
      return mapper(arrays).readValue(document, type);
    } catch (InputException problem) {
      throw problem;
    } catch (IOException | RuntimeException problem) {
      throw new InputException(file + ": is damaged: its content cannot be read", problem);
    }
  }

  /** A checksum of everything in a record. */
  public static String checksum(Object record) {
    List<float[]> arrays = new ArrayList<>();
    return checksum(mapper(arrays).valueToTree(record).toString(), arrays);
  }

  private static String checksum(String document, List<float[]> arrays) {
    MessageDigest digest = Digests.newSha256();
    digest.update(document.getBytes(StandardCharsets.UTF_8));
    for (float[] array : arrays) {
      ByteBuffer bytes = ByteBuffer.allocate(array.length * Float.BYTES);
      bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(array);
      digest.update(bytes);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static ObjectMapper mapper(List<float[]> arrays) {
    SimpleModule numbering = new SimpleModule();
    numbering.addSerializer(
        float[].class,
        new JsonSerializer<>() {
          @Override
          public void serialize(float[] array, JsonGenerator out, SerializerProvider unused)
              throws IOException {
            out.writeNumber(arrays.size());
            arrays.add(array);
          }
        });
    numbering.addDeserializer(
        float[].class,
        new JsonDeserializer<>() {
          @Override
          public float[] deserialize(JsonParser in, DeserializationContext unused)
              throws IOException {
            return arrays.get(in.getIntValue());
          }
        });
    return ModelJson.MAPPER.copy().registerModule(numbering);
  }
}
