package org.slipstream.msi.reads;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Unpacks the names of CRAM 3.1, each stored as tokens that may refer to an earlier name's (the
 * name tokeniser of the CRAM codecs specification). htsjdk's makes a string of every token, which
 * was the largest cost of reading such a file. Damage throws an unchecked exception.
 */
final class CramNames {
  private static final int STARTS_POSITION = 0x80;
  private static final int IS_COPY = 0x40;
  private static final int TYPES = 16;
  private static final int MOST_POSITIONS = 128;

  private static final int TYPE = 0;
  private static final int TEXT = 1;
  private static final int CHARACTER = 2;
  private static final int PADDED_NUMBER = 3;
  private static final int PADDED_WIDTH = 4;
  private static final int SAME_NAME = 5;
  private static final int NUMBER = 7;
  private static final int STEP = 8;
  private static final int PADDED_STEP = 9;
  private static final int SAME_TOKEN = 10;
  private static final int NOTHING = 11;
  private static final int END = 12;

  /** By a token's position in its name, then by its type. */
  private final ByteBuffer[] streams = new ByteBuffer[MOST_POSITIONS * TYPES];

  private final byte[] text;
  private final int[] nameStarts;
  private final int[] firstTokens;

  /** Per token: where it starts in the text, its length, and its number if it is one. */
  private int[] tokens;

  private int tokensEnd;
  private int end;

  private CramNames(int size, int names) {
    text = new byte[size];
    nameStarts = new int[names + 1];
    firstTokens = new int[names];
    tokens = new int[3 * MOST_POSITIONS + size];
  }

  /** The names, each followed by a zero. */
  static byte[] unpack(ByteBuffer in, int size, CramCodecs codecs) {
    in.order(ByteOrder.LITTLE_ENDIAN).getInt();
    int names = in.getInt();
    if (names < 0 || names > size) {
      throw new IllegalArgumentException("more names than bytes");
    }
    CramNames decoder = new CramNames(size, names);
    decoder.readStreams(in, names, codecs);
    for (int name = 0; name < names; name++) {
      decoder.readName(name);
    }
    return decoder.end == size ? decoder.text : Arrays.copyOf(decoder.text, decoder.end);
  }

  private void readStreams(ByteBuffer in, int names, CramCodecs codecs) {
    int method = in.get() == 0 ? CramCodecs.RANS_NX16 : CramCodecs.ARITHMETIC;
    for (int position = -1; in.hasRemaining(); ) {
      int flags = in.get();
      int type = flags & TYPES - 1;
      if ((flags & STARTS_POSITION) != 0) {
        // Unless they are stored, the types are this one and then matches of it.
        byte[] types = new byte[Math.max(1, names)];
        Arrays.fill(types, (byte) SAME_TOKEN);
        types[0] = (byte) type;
        streams[++position * TYPES + TYPE] = ByteBuffer.wrap(types);
      }
      byte[] content;
      if ((flags & IS_COPY) != 0) {
        content = streams[in.get() * TYPES + in.get()].array();
      } else {
        int length = uint7(in);
        int from = in.position();
        in.position(from + length);
        content = codecs.withHtsjdk(method, in.array(), from, length);
      }
      streams[position * TYPES + type] = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  private static int uint7(ByteBuffer in) {
    int value = 0;
    for (int next = -1; next < 0; value = value << 7 | next & 0x7f) {
      next = in.get();
    }
    return value;
  }

  private void readName(int name) {
    int type = streams[TYPE].get();
    int earlier = name - streams[type].getInt();
    if (type == SAME_NAME) {
      firstTokens[name] = firstTokens[earlier];
      copy(nameStarts[earlier], nameStarts[earlier + 1] - nameStarts[earlier]);
    } else {
      if (tokens.length < tokensEnd + 3 * MOST_POSITIONS) {
        tokens = Arrays.copyOf(tokens, 2 * tokens.length);
      }
      firstTokens[name] = tokensEnd;
      int like = firstTokens[earlier];
      for (int position = 1; readToken(position * TYPES, like); position++) {
        like += 3;
      }
      text[end++] = 0;
    }
    nameStarts[name + 1] = end;
  }

  /** False at the name's end. {@code like} is the earlier name's token at this position. */
  private boolean readToken(int position, int like) {
    int type = streams[position + TYPE].get();
    ByteBuffer in = streams[position + type];
    int start = end;
    int number = 0;
    switch (type) {
      case SAME_TOKEN -> {
        copy(tokens[like], tokens[like + 1]);
        number = tokens[like + 2];
      }
      case CHARACTER -> text[end++] = in.get();
      case TEXT -> {
        for (byte letter = in.get(); letter != 0; letter = in.get()) {
          text[end++] = letter;
        }
      }
      case NUMBER -> number = spell(in.getInt(), 0);
      case PADDED_NUMBER ->
          number = spell(in.getInt(), streams[position + PADDED_WIDTH].get() & 0xff);
      case STEP -> number = spell(tokens[like + 2] + (in.get() & 0xff), 0);
      case PADDED_STEP -> number = spell(tokens[like + 2] + (in.get() & 0xff), tokens[like + 1]);
      case NOTHING, END -> {}
      default -> throw new IllegalArgumentException("an unknown token in a name");
    }
    tokens[tokensEnd++] = start;
    tokens[tokensEnd++] = end - start;
    tokens[tokensEnd++] = number;
    return type != END;
  }

  private void copy(int from, int length) {
    System.arraycopy(text, from, text, end, length);
    end += length;
  }

  private int spell(int number, int width) {
    long rest = Integer.toUnsignedLong(number);
    int digits = 1;
    for (long power = 10; power <= rest; power *= 10) {
      digits++;
    }
    int start = end;
    end += Math.max(digits, width);
    for (int at = end - 1; at >= start; at--, rest /= 10) {
      text[at] = (byte) ('0' + rest % 10);
    }
    return number;
  }
}
