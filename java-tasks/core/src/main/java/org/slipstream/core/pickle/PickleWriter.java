package org.slipstream.core.pickle;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;

/** Writes a pickle value by value. Tuples, lists and dictionaries start with {@link #begin}. */
public final class PickleWriter {
  private final OutputStream out;

  /** Byte strings need protocol 3; PyTorch's safe loader wants protocol 2. */
  public PickleWriter(OutputStream out, int protocol) throws IOException {
    this.out = out;
    operation(Opcodes.PROTO).operation(protocol);
  }

  public PickleWriter none() throws IOException {
    return operation(Opcodes.NONE);
  }

  public PickleWriter flag(boolean value) throws IOException {
    return operation(value ? Opcodes.NEWTRUE : Opcodes.NEWFALSE);
  }

  public PickleWriter integer(long value) throws IOException {
    return value == (int) value
        ? operation(Opcodes.BININT).littleEndian(value, Integer.BYTES)
        : operation(Opcodes.LONG1).operation(Long.BYTES).littleEndian(value, Long.BYTES);
  }

  /** A tuple of whole numbers. */
  public PickleWriter integers(long... values) throws IOException {
    begin();
    for (long value : values) {
      integer(value);
    }
    return endTuple();
  }

  public PickleWriter text(String value) throws IOException {
    return sized(Opcodes.BINUNICODE, StandardCharsets.UTF_8.encode(value));
  }

  public PickleWriter bytes(ByteBuffer value) throws IOException {
    return sized(Opcodes.BINBYTES, value);
  }

  /** Starts a byte string whose content the caller puts next. */
  public PickleWriter beginBytes(int length) throws IOException {
    return operation(Opcodes.BINBYTES).littleEndian(length, Integer.BYTES);
  }

  public PickleWriter global(String module, String member) throws IOException {
    operation(Opcodes.GLOBAL);
    out.write((module + "\n" + member + "\n").getBytes(StandardCharsets.US_ASCII));
    return this;
  }

  public PickleWriter begin() throws IOException {
    return operation(Opcodes.MARK);
  }

  private PickleWriter endTuple() throws IOException {
    return operation(Opcodes.TUPLE);
  }

  /** Ends the arguments of the global before them. */
  public PickleWriter endCall() throws IOException {
    return endTuple().operation(Opcodes.REDUCE);
  }

  /** Ends the tuple that fills the value before it. */
  public PickleWriter endState() throws IOException {
    return endTuple().operation(Opcodes.BUILD);
  }

  /** Ends the tuple that names data stored beside the pickle. */
  public PickleWriter endPersistentId() throws IOException {
    return endTuple().operation(Opcodes.BINPERSID);
  }

  public PickleWriter beginList() throws IOException {
    return operation(Opcodes.EMPTY_LIST).begin();
  }

  public PickleWriter endList() throws IOException {
    return operation(Opcodes.APPENDS);
  }

  /** Ends the keys and values of the dictionary before them. */
  public PickleWriter endEntries() throws IOException {
    return operation(Opcodes.SETITEMS);
  }

  public void stop() throws IOException {
    operation(Opcodes.STOP);
  }

  private PickleWriter sized(int operation, ByteBuffer value) throws IOException {
    operation(operation).littleEndian(value.remaining(), Integer.BYTES);
    if (value.hasArray()) {
      out.write(value.array(), value.arrayOffset() + value.position(), value.remaining());
    } else {
      Channels.newChannel(out).write(value.duplicate());
    }
    return this;
  }

  private PickleWriter operation(int code) throws IOException {
    out.write(code);
    return this;
  }

  private PickleWriter littleEndian(long value, int bytes) throws IOException {
    for (int i = 0; i < bytes; i++) {
      out.write((int) (value >> 8 * i));
    }
    return this;
  }
}
