package org.slipstream.slide.vsi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.slipstream.slide.block.BinaryFile;

/** What a VSI file's tag tree says of one of its images. */
final class VsiStack {
  private static final int STACK = 2001;
  private static final int FRAME = 2002;
  private static final int PROPERTIES = 2005;
  private static final int TIFF_DIRECTORY = 2016;
  private static final int EXTERNAL_FILE = 2018;
  private static final int SCALE = 2019;
  private static final int BOUNDARY = 2053;
  private static final int KIND = 2074;
  private static final int TILE_ORIGIN = 2410;

  private static final int VOLUME_MAGIC = 0x5349_0018;
  private static final int HAS_INDEX = 1 << 27;
  private static final int IS_EXTENDED = 1 << 28;
  private static final int LAST_VOLUME_TYPE = 2;
  private static final int DEEPEST = 4;
  private static final int MOST_FIELDS = 1_000_000;

  /** The N of its folder {@code stackN}. */
  final int number;

  /** 0 for a scan; overviews, masks and focus maps have others. */
  int kind;

  int width;
  int height;
  int originX;
  int originY;
  boolean external;
  int tiffDirectory = -1;
  OptionalDouble mpp = OptionalDouble.empty();

  private VsiStack(int number) {
    this.number = number;
  }

  static List<VsiStack> readAll(Path vsi) {
    try (BinaryFile file = new BinaryFile(vsi)) {
      Walk walk = new Walk(file);
      walk.volume(8, 0, 0);
      return walk.stacks;
    }
  }

  /** Visits nested volumes: each a header and a linked list of fields. */
  private static final class Walk {
    private final BinaryFile file;
    private final List<VsiStack> stacks = new ArrayList<>();
    private int fieldsSeen;

    Walk(BinaryFile file) {
      this.file = file;
    }

    private ByteBuffer read(long position, int length) {
      return file.read(position, length, ByteOrder.LITTLE_ENDIAN);
    }

    void volume(long start, int ownTag, int depth) {
      ByteBuffer header = read(start, 24);
      if (header.getInt(0) != VOLUME_MAGIC) {
        return;
      }
      long next = header.getLong(8);
      for (int left = header.getInt(16) & 0xfff_ffff; left > 0 && next != 0; left--) {
        if (++fieldsSeen > MOST_FIELDS) {
          throw file.damaged("its tags do not end");
        }
        ByteBuffer field = read(start + next, 16);
        int type = field.getInt(0);
        int tag = field.getInt(4);
        long data = start + next + ((type & HAS_INDEX) != 0 ? 20 : 16);
        int index = (type & HAS_INDEX) != 0 ? read(data - 4, 4).getInt() : 0;
        if (tag == STACK && depth == 1) {
          stacks.add(new VsiStack(index));
        }
        boolean isVolume = (type & IS_EXTENDED) != 0 && (type & 0xff_ffff) <= LAST_VOLUME_TYPE;
        if (isVolume
            && depth < DEEPEST
            && (depth == 0
                || tag == STACK
                || depth > 1 && Set.of(FRAME, PROPERTIES, EXTERNAL_FILE).contains(tag))) {
          volume(data, tag, depth + 1);
        } else if (!isVolume && !stacks.isEmpty() && depth > 2) {
          note(stacks.get(stacks.size() - 1), ownTag, tag, index, field.getInt(12), data);
        }
        next = Integer.toUnsignedLong(field.getInt(8));
      }
    }

    /** A small value stands where the size of a larger one would. */
    private void note(VsiStack stack, int parent, int tag, int index, int inline, long data) {
      if (parent == PROPERTIES && tag == KIND) {
        stack.kind = inline;
      } else if (parent == PROPERTIES && tag == SCALE) {
        double scale = read(data, 8).getDouble();
        stack.mpp = scale > 0 ? OptionalDouble.of(scale) : OptionalDouble.empty();
      } else if (parent == FRAME && tag == TIFF_DIRECTORY && stack.tiffDirectory < 0) {
        stack.tiffDirectory = index;
      } else if (parent == EXTERNAL_FILE && tag == BOUNDARY) {
        stack.external = true;
        stack.width = read(data + 8, 4).getInt();
        stack.height = read(data + 12, 4).getInt();
      } else if (parent == EXTERNAL_FILE && tag == TILE_ORIGIN) {
        stack.originX = read(data, 4).getInt();
        stack.originY = read(data + 4, 4).getInt();
      }
    }
  }
}
