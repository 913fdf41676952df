package org.slipstream.torch.weights;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.slipstream.core.InputException;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.Json;

/** Reads and writes safetensors files: a length, a JSON header, then the tensors' bytes. */
public final class Safetensors {
  private static final int MOST_HEADER_BYTES = 16 << 20;
  private static final String METADATA = "__metadata__";

  private Safetensors() {}

  /** Reads and checks the header; tensors are read on demand. */
  public static Weights read(Path file) {
    try (InputStream in = Files.newInputStream(InputFiles.requireReadable(file))) {
      long size = Files.size(file);
      byte[] prefix = Arrays.copyOf(in.readNBytes(Long.BYTES), Long.BYTES);
      long length = ByteBuffer.wrap(prefix).order(ByteOrder.LITTLE_ENDIAN).getLong();
      if (length < 2 || length > MOST_HEADER_BYTES) {
        throw new InputException(file, "is not a safetensors file");
      }
      if (Long.BYTES + length > size) {
        throw new InputException(file, "is cut short: it ends inside its header");
      }
      JsonNode header = Json.mapper().readTree(in.readNBytes((int) length));
      if (!header.isObject()) {
        throw new InputException(file, "is not a safetensors file");
      }
      Map<String, StoredTensor> tensors = new LinkedHashMap<>();
      Map<String, String> metadata = new LinkedHashMap<>();
      for (Map.Entry<String, JsonNode> entry : header.properties()) {
        if (entry.getKey().equals(METADATA)) {
          entry.getValue().forEachEntry((key, value) -> metadata.put(key, value.asText()));
        } else {
          tensors.put(entry.getKey(), tensor(file, entry, Long.BYTES + length, size));
        }
      }
      return new Weights(file, tensors, metadata);
    } catch (JsonProcessingException problem) {
      throw new InputException(file + ": is damaged: its header is not JSON", problem);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  private static StoredTensor tensor(
      Path file, Map.Entry<String, JsonNode> entry, long dataStart, long fileSize) {
    String name = entry.getKey();
    String typeName = entry.getValue().path("dtype").asText();
    ElementType type =
        Arrays.stream(ElementType.values())
            .filter(known -> known.name().equals(typeName))
            .findAny()
            .orElseThrow(
                () -> new InputException(file, "tensor " + name + " has unknown type " + typeName));
    long[] shape = counts(file, name, entry.getValue().path("shape"));
    long[] range = counts(file, name, entry.getValue().path("data_offsets"));
    String label = "tensor " + name + " of shape " + Arrays.toString(shape);
    if (range.length != 2) {
      throw new InputException(file, "is damaged: " + label + " has no place in the file");
    }
    StoredTensor tensor = StoredTensor.inFile(type, shape, file, dataStart + range[0]);
    if ((double) tensor.elements() * type.bytes() != range[1] - range[0]) {
      throw new InputException(file, "is damaged: " + label + " has the wrong number of bytes");
    }
    if (range[1] > fileSize - dataStart) {
      throw new InputException(file, "is cut short: it ends before the end of " + label);
    }
    return tensor;
  }

  private static long[] counts(Path file, String name, JsonNode list) {
    if (!list.isArray()
        || !list.valueStream().allMatch(n -> n.isIntegralNumber() && n.canConvertToLong())
        || list.valueStream().anyMatch(n -> n.longValue() < 0)) {
      throw new InputException(file, "is damaged: tensor " + name + " has no valid shape or place");
    }
    return list.valueStream().mapToLong(JsonNode::longValue).toArray();
  }

  /** Writes the whole file or nothing. The same tensors and metadata give the same bytes. */
  public static void write(
      Path file, Map<String, StoredTensor> tensors, Map<String, String> metadata) {
    Map<String, StoredTensor> sorted = new TreeMap<>(tensors);
    ObjectNode header = Json.mapper().createObjectNode();
    new TreeMap<>(metadata).forEach(header.putObject(METADATA)::put);
    long offset = 0;
    for (Map.Entry<String, StoredTensor> entry : sorted.entrySet()) {
      StoredTensor tensor = entry.getValue();
      ObjectNode fields = header.putObject(entry.getKey()).put("dtype", tensor.type().name());
      ArrayNode shape = fields.putArray("shape");
      Arrays.stream(tensor.shape()).forEach(shape::add);
      long end = offset + tensor.elements() * tensor.type().bytes();
      fields.putArray("data_offsets").add(offset).add(end);
      offset = end;
    }
    byte[] json = header.toString().getBytes(StandardCharsets.UTF_8);
    // Spaces align the data, so that other readers can map it.
    byte[] padded = Arrays.copyOf(json, (json.length + 7) & ~7);
    Arrays.fill(padded, json.length, padded.length, (byte) ' ');
    AtomicFiles.writeBytes(
        file,
        out -> {
          ByteBuffer length = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
          out.write(length.putLong(padded.length).array());
          out.write(padded);
          for (StoredTensor tensor : sorted.values()) {
            out.write(tensor.bytes().array());
          }
        });
  }
}
