package org.slipstream.msi.reads;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One field of a container's records, and the way that it is encoded (section 13 of the CRAM
 * specification). One class serves all encodings, which keeps the calls in the decoder's loop
 * direct.
 */
final class CramSeries {
  /** The key of the stream of bits, among the IDs of the other blocks. */
  static final int CORE = Integer.MIN_VALUE;

  private static final int ABSENT = 0;
  private static final int EXTERNAL = 1;
  private static final int HUFFMAN = 3;
  private static final int LENGTH_AND_BYTES = 4;
  private static final int BYTES_AND_STOP = 5;
  private static final int BETA = 6;
  private static final int SUBEXPONENTIAL = 7;
  private static final int GAMMA = 9;
  private static final int CONSTANT = -1;
  private static final int LONGEST_ARRAY = 1 << 26;

  /** The streams that it moves on. */
  final Set<CramInput> streams = new HashSet<>();

  private int encoding;
  private CramInput in = new CramInput();

  /** The constant, the stop byte, or what was added to each value. */
  private int value;

  private int bits;
  private @Nullable CramHuffman huffman;
  private @Nullable CramSeries lengths;
  private @Nullable CramSeries items;
  private byte[] array = {};
  private int arrayStart;

  /** A series that the container lacks. */
  CramSeries() {}

  /** Parses an encoding; {@code blocks} gives the one stream for an ID. */
  CramSeries(CramInput header, IntFunction<CramInput> blocks, boolean isNested)
      throws DamagedDataException {
    encoding = header.itf8();
    CramInput settings = header.part();
    switch (encoding) {
      case EXTERNAL -> use(blocks.apply(settings.itf8()));
      case HUFFMAN -> {
        int[] alphabet = settings.itf8s();
        int[] wordLengths = settings.itf8s();
        if (alphabet.length == 1 && Arrays.equals(wordLengths, new int[] {0})) {
          encoding = CONSTANT;
          value = alphabet[0];
        } else {
          huffman = new CramHuffman(alphabet, wordLengths);
          use(blocks.apply(CORE));
        }
      }
      case LENGTH_AND_BYTES -> {
        if (isNested) {
          throw unreadable();
        }
        lengths = new CramSeries(settings, blocks, true);
        items = new CramSeries(settings, blocks, true);
        streams.addAll(lengths.streams);
        streams.addAll(items.streams);
      }
      case BYTES_AND_STOP -> {
        value = settings.uint8();
        use(blocks.apply(settings.itf8()));
      }
      case BETA, SUBEXPONENTIAL, GAMMA -> {
        value = settings.itf8();
        bits = encoding == GAMMA ? 0 : settings.itf8();
        use(blocks.apply(CORE));
      }
      case ABSENT -> {}
      // Golomb's codes, which the specification has withdrawn, would be read from the core.
      default -> use(blocks.apply(CORE));
    }
  }

  private void use(CramInput stream) {
    in = stream;
    streams.add(stream);
  }

  /** Has it give zeros and empty arrays from now on, without touching its streams. */
  void mute() {
    encoding = CONSTANT;
    value = 0;
  }

  int readInt() throws DamagedDataException {
    if (encoding == EXTERNAL) {
      return in.itf8();
    }
    return encoding == CONSTANT ? value : readBits();
  }

  int readByte() throws DamagedDataException {
    return encoding == EXTERNAL ? in.uint8() : readInt() & 0xff;
  }

  private int readBits() throws DamagedDataException {
    if (huffman != null) {
      return huffman.read(in);
    } else if (encoding == BETA) {
      return in.bits(bits) - value;
    } else if (encoding == GAMMA) {
      int width = runOf(0);
      return (1 << width | in.bits(width)) - value;
    } else if (encoding == SUBEXPONENTIAL) {
      int ones = runOf(1);
      int width = ones == 0 ? bits : ones + bits - 1;
      return ((ones == 0 ? 0 : 1 << width) | in.bits(width)) - value;
    }
    throw unreadable();
  }

  private int runOf(int bit) throws DamagedDataException {
    int run = 0;
    while (in.bits(1) == bit) {
      run++;
    }
    return run;
  }

  /** Reads an array and returns its length; see {@link #array} and {@link #arrayStart}. */
  int readArray() throws DamagedDataException {
    if (encoding == BYTES_AND_STOP) {
      int length = in.takeUntil((byte) value);
      array = in.data();
      arrayStart = in.position() - length - 1;
      return length;
    } else if (encoding == CONSTANT) {
      return 0;
    } else if (lengths == null || items == null) {
      throw unreadable();
    }
    int length = lengths.readInt();
    items.readBytes(length);
    array = items.array;
    arrayStart = items.arrayStart;
    return length;
  }

  /** Reads so many single bytes as one array. */
  void readBytes(int length) throws DamagedDataException {
    if (encoding == EXTERNAL) {
      arrayStart = in.take(length);
      array = in.data();
      return;
    }
    if (length < 0 || length > LONGEST_ARRAY) {
      throw new DamagedDataException("an array's length is out of range");
    }
    array = array.length < length ? new byte[length] : array;
    for (int i = 0; i < length; i++) {
      array[i] = (byte) readInt();
    }
  }

  void skipBytes(int length) throws DamagedDataException {
    if (encoding != CONSTANT) {
      readBytes(length);
    }
  }

  byte[] array() {
    return array;
  }

  int arrayStart() {
    return arrayStart;
  }

  private DamagedDataException unreadable() {
    return new DamagedDataException(
        encoding == ABSENT
            ? "a record has a field that its container lacks"
            : "a field has encoding " + encoding + ", which cannot be read there");
  }
}
