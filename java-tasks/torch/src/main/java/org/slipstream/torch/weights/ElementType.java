package org.slipstream.torch.weights;

import java.nio.ByteBuffer;

/** How a tensor's elements are stored, named as in safetensors. */
public enum ElementType {
  F64(8),
  F32(4),
  F16(2),
  BF16(2),
  I64(8),
  I32(4),
  I16(2),
  I8(1),
  U8(1),
  BOOL(1);

  private final int bytes;

  ElementType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** Reads the next element of a little-endian buffer. */
  float next(ByteBuffer data) {
    return switch (this) {
      case F64 -> (float) data.getDouble();
      case F32 -> data.getFloat();
      case F16 -> fromHalf(data.getShort());
      case BF16 -> Float.intBitsToFloat(data.getShort() << 16);
      case I64 -> data.getLong();
      case I32 -> data.getInt();
      case I16 -> data.getShort();
      case I8 -> data.get();
      case U8, BOOL -> data.get() & 0xff;
    };
  }

  private static float fromHalf(short bits) {
    int magnitude = (bits & 0x7fff) << 13;
    // Multiplying by 2^112 moves the exponent's bias and normalises subnormal numbers.
    float value =
        (bits & 0x7c00) == 0x7c00
            ? Float.intBitsToFloat(magnitude | 0x7f800000)
            : Float.intBitsToFloat(magnitude) * 0x1p112f;
    return bits < 0 ? -value : value;
  }
}
