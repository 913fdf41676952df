package org.slipstream.core.pickle;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.ByteCursor;

/**
 * Reads one pickle of protocol 2 to 5 into the values that {@link Items} lists. A global outside
 * the {@link Vocabulary} is refused by name. Byte strings are views of the input, not copies.
 */
public final class PickleReader {
  private static final int MOST_OPERATIONS = 20_000_000;
  private static final int LONGEST_NAME = 200;

  private final ByteCursor in;
  private final Vocabulary vocabulary;
  private final Function<Items, Object> persistentValues;
  private final List<Object> stack = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private final Map<Integer, Object> memo = new HashMap<>();

  private PickleReader(
      ByteCursor in, Vocabulary vocabulary, Function<Items, Object> persistentValues) {
    this.in = in;
    this.vocabulary = vocabulary;
    this.persistentValues = persistentValues;
  }

  public static Object read(ByteCursor in, Vocabulary vocabulary) {
    return read(
        in,
        vocabulary,
        id -> {
          throw new IllegalArgumentException("it refers to data outside itself");
        });
  }

  /**
   * Reads a pickle that refers to data stored beside it, and leaves the cursor after its end.
   *
   * @param persistentValues finds the value for a persistent id
   */
  public static Object read(
      ByteCursor in, Vocabulary vocabulary, Function<Items, Object> persistentValues) {
    try {
      return new PickleReader(in, vocabulary, persistentValues).run();
    } catch (IllegalArgumentException | ArithmeticException problem) {
      throw in.damaged("in its pickle, " + problem.getMessage());
    }
  }

  private Object run() {
    for (int done = 0; done < MOST_OPERATIONS; done++) {
      int operation = in.unsignedByte();
      if (operation == Opcodes.STOP) {
        return pop();
      }
      Object value = valueOf(operation);
      if (value == null) {
        modify(operation);
      } else {
        stack.add(value);
      }
    }
    throw new InputException(
        in.file(), "its pickle has over " + MOST_OPERATIONS + " steps, which is the limit");
  }

  /** The value that an operation pushes, or null if it is of the kind that pushes none. */
  private @Nullable Object valueOf(int operation) {
    return switch (operation) {
      case Opcodes.NONE -> Items.NONE;
      case Opcodes.NEWTRUE -> Boolean.TRUE;
      case Opcodes.NEWFALSE -> Boolean.FALSE;
      case Opcodes.BININT1 -> Long.valueOf(in.unsignedByte());
      case Opcodes.BININT2 -> Long.valueOf(in.unsignedShort());
      case Opcodes.BININT -> Long.valueOf(in.int32());
      case Opcodes.LONG1 -> wideInteger();
      case Opcodes.BINFLOAT -> Double.longBitsToDouble(Long.reverseBytes(in.int64()));
      case Opcodes.SHORT_BINSTRING -> text(in.unsignedByte(), StandardCharsets.ISO_8859_1);
      case Opcodes.BINSTRING -> text(in.int32(), StandardCharsets.ISO_8859_1);
      case Opcodes.SHORT_BINUNICODE -> text(in.unsignedByte(), StandardCharsets.UTF_8);
      case Opcodes.BINUNICODE -> text(in.int32(), StandardCharsets.UTF_8);
      case Opcodes.BINUNICODE8 -> text(in.int64(), StandardCharsets.UTF_8);
      case Opcodes.SHORT_BINBYTES -> in.slice(in.unsignedByte());
      case Opcodes.BINBYTES -> in.slice(Integer.toUnsignedLong(in.int32()));
      case Opcodes.BINBYTES8, Opcodes.BYTEARRAY8 -> in.slice(in.int64());
      case Opcodes.EMPTY_TUPLE, Opcodes.EMPTY_LIST, Opcodes.EMPTY_SET -> new Items(List.of());
      case Opcodes.EMPTY_DICT -> new Dictionary();
      case Opcodes.TUPLE, Opcodes.FROZENSET -> new Items(popToMark());
      case Opcodes.TUPLE1, Opcodes.TUPLE2, Opcodes.TUPLE3 ->
          new Items(pop(operation - Opcodes.TUPLE1 + 1));
      case Opcodes.BINGET -> recall(in.unsignedByte());
      case Opcodes.LONG_BINGET -> recall(in.int32());
      case Opcodes.GLOBAL -> global(line(), line());
      case Opcodes.STACK_GLOBAL -> {
        Items name = new Items(pop(2));
        yield global(name.get(0, String.class), name.get(1, String.class));
      }
      case Opcodes.REDUCE, Opcodes.NEWOBJ -> {
        Items call = new Items(pop(2));
        yield call.get(0) instanceof Inert
            ? new Inert()
            : builderOf(call.get(0, Global.class).name()).apply(call.get(1, Items.class));
      }
      case Opcodes.BINPERSID -> persistentValues.apply(Items.as(pop(), Items.class));
      default -> null;
    };
  }

  private void modify(int operation) {
    switch (operation) {
      case Opcodes.PROTO -> in.unsignedByte();
      case Opcodes.FRAME -> in.int64();
      case Opcodes.MARK -> marks.push(stack.size());
      case Opcodes.POP -> pop();
      case Opcodes.POP_MARK -> popToMark();
      case Opcodes.BINPUT -> memo.put(in.unsignedByte(), top());
      case Opcodes.LONG_BINPUT -> memo.put(in.int32(), top());
      case Opcodes.MEMOIZE -> memo.put(memo.size(), top());
      case Opcodes.APPEND -> append(pop(1));
      case Opcodes.APPENDS, Opcodes.ADDITEMS -> append(popToMark());
      case Opcodes.SETITEM -> putPairs(pop(2));
      case Opcodes.SETITEMS -> putPairs(popToMark());
      case Opcodes.BUILD -> {
        Object state = pop();
        Items.as(top(), Stateful.class).restore(state);
      }
      default ->
          throw new IllegalArgumentException(
              String.format(
                  "operation 0x%02x at byte %d is unknown", operation, in.position() - 1));
    }
  }

  private Global global(String module, String member) {
    String name = module + "." + member;
    builderOf(name);
    return new Global(name);
  }

  private Function<Items, Object> builderOf(String name) {
    Function<Items, Object> builder = vocabulary.builderOf(name);
    if (builder == null) {
      String shown = name.substring(0, Math.min(name.length(), LONGEST_NAME));
      throw new InputException(
          in.file(),
          "needs the Python code "
              + shown.replaceAll("[^\\w.]", "?")
              + ", and code in files is never run; save only the arrays (for a model, its"
              + " state_dict)");
    }
    return builder;
  }

  private Number wideInteger() {
    ByteBuffer littleEndian = in.slice(in.unsignedByte());
    byte[] digits = new byte[littleEndian.remaining()];
    for (int i = digits.length - 1; i >= 0; i--) {
      digits[i] = littleEndian.get();
    }
    BigInteger value = digits.length == 0 ? BigInteger.ZERO : new BigInteger(digits);
    return value.bitLength() < Long.SIZE ? Long.valueOf(value.longValue()) : value;
  }

  private String text(long length, Charset charset) {
    return charset.decode(in.slice(length)).toString();
  }

  private String line() {
    StringBuilder line = new StringBuilder();
    for (int letter = in.unsignedByte(); letter != '\n'; letter = in.unsignedByte()) {
      if (line.append((char) letter).length() > LONGEST_NAME) {
        throw new IllegalArgumentException("a name has no end");
      }
    }
    return line.toString();
  }

  private Object recall(int index) {
    Object value = memo.get(index);
    if (value == null) {
      throw new IllegalArgumentException("a value is used before it is defined");
    }
    return value;
  }

  private void append(List<Object> values) {
    if (!(top() instanceof Inert)) {
      Items.as(top(), Items.class).addAll(values);
    }
  }

  private void putPairs(List<Object> values) {
    if (top() instanceof Inert) {
      return;
    }
    Dictionary dictionary = Items.as(top(), Dictionary.class);
    Items pairs = new Items(values);
    for (int i = 0; i < pairs.size(); i += 2) {
      dictionary.put(pairs.get(i), pairs.get(i + 1));
    }
  }

  private Object top() {
    return last(1).get(0);
  }

  private Object pop() {
    return pop(1).get(0);
  }

  private List<Object> popToMark() {
    return pop(marks.isEmpty() ? -1 : stack.size() - marks.pop());
  }

  private List<Object> pop(int count) {
    List<Object> last = last(count);
    List<Object> values = new ArrayList<>(last);
    last.clear();
    return values;
  }

  private List<Object> last(int count) {
    if (count < 0 || count > stack.size()) {
      throw new IllegalArgumentException("an operation lacks its values");
    }
    return stack.subList(stack.size() - count, stack.size());
  }
}
