package org.slipstream.core.numpy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slipstream.core.InputException;
import org.slipstream.core.io.ByteCursor;

/** The Python dictionary at the start of an npy file. */
record NpyHeader(Dtype type, boolean fortranOrder, int[] shape) {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int LONGEST = 0xffff;
  private static final int ALIGNMENT = 64;
  private static final int AXIS_DIGITS = 21;
  private static final Pattern TYPE =
      Pattern.compile("'descr': *+(?:'([^']*+)'|\\[([^\\[\\]]*+)])");
  private static final Pattern FIELD = Pattern.compile("\\G *\\('([^']*+)', *'([^']*+)'\\),?");
  private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([0-9L, ]{0,400})\\)");

  static NpyHeader read(ByteCursor in) {
    if (in.remaining() < MAGIC.length || !in.slice(MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
      throw new InputException(in.file(), "is not a NumPy (.npy) file");
    }
    int version = in.unsignedShort();
    int length = version == 1 ? in.unsignedShort() : in.int32();
    if (version < 1 || version > 3 || length > LONGEST) {
      throw in.damaged("its header has an unknown version or is too long");
    }
    String text =
        (version == 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1)
            .decode(in.slice(length))
            .toString()
            .replace('"', '\'');
    try {
      Matcher type = find(TYPE, text, "supported item type");
      int[] shape =
          Arrays.stream(find(SHAPE, text, "shape").group(1).split("[L, ]+"))
              .filter(axis -> !axis.isEmpty())
              .mapToInt(Integer::parseInt)
              .toArray();
      NpyArray.sizeOf(shape);
      return new NpyHeader(
          type.group(1) != null ? Dtype.parse(type.group(1)) : recordType(type.group(2)),
          find(ORDER, text, "order").group(1).equals("True"),
          shape);
    } catch (IllegalArgumentException | ArithmeticException problem) {
      throw new InputException(in.file(), "its header cannot be read: " + problem.getMessage());
    }
  }

  void write(OutputStream out) throws IOException {
    String items =
        type.fields().isEmpty()
            ? "'" + type.code() + "'"
            : type.fields().stream()
                .map(field -> "('" + field.name() + "', '" + field.type().code() + "')")
                .collect(Collectors.joining(", ", "[", "]"));
    String axes =
        Arrays.stream(shape)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(", ", "(", shape.length == 1 ? ",)" : ")"));
    String order = fortranOrder ? "True" : "False";
    String text =
        "{'descr': " + items + ", 'fortran_order': " + order + ", 'shape': " + axes + ", }";
    // Like NumPy, leave room for the first axis to grow in place.
    text += " ".repeat(shape.length == 0 ? 0 : AXIS_DIGITS - Integer.toString(shape[0]).length());
    int prefix = MAGIC.length + 2 * Short.BYTES;
    String padded = text + " ".repeat(ALIGNMENT - (prefix + text.length() + 1) % ALIGNMENT) + "\n";
    out.write(MAGIC);
    out.write(new byte[] {1, 0, (byte) padded.length(), (byte) (padded.length() >> 8)});
    out.write(padded.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static Dtype recordType(String list) {
    List<Dtype.Field> fields = new ArrayList<>();
    Matcher field = FIELD.matcher(list);
    int bytes = 0;
    int end = 0;
    while (field.find()) {
      Dtype type = Dtype.parse(field.group(2));
      if (type.isObject()) {
        break;
      }
      fields.add(new Dtype.Field(field.group(1), type, bytes));
      bytes = Math.addExact(bytes, type.bytes());
      end = field.end();
    }
    if (fields.isEmpty() || !list.substring(end).isBlank()) {
      throw new IllegalArgumentException("only numbers and text are supported in records");
    }
    return new Dtype('V', bytes, ByteOrder.LITTLE_ENDIAN, List.copyOf(fields));
  }

  private static Matcher find(Pattern pattern, String text, String subject) {
    Matcher match = pattern.matcher(text);
    if (!match.find()) {
      throw new IllegalArgumentException("it has no " + subject);
    }
    return match;
  }
}
