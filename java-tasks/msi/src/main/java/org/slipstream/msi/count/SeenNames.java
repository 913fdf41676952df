package org.slipstream.msi.count;

/** A set of non-zero name hashes, without an object for each. */
final class SeenNames {
  private long[] slots = new long[64];
  private int size;

  /** False if the hash was here already. */
  boolean add(long hash) {
    int mask = slots.length - 1;
    int slot = (int) (hash * 0x9E3779B97F4A7C15L >>> 33) & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      if (slots[slot] == hash) {
        return false;
      }
    }
    slots[slot] = hash;
    if (2 * ++size > slots.length) {
      grow();
    }
    return true;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[4 * old.length];
    size = 0;
    for (long hash : old) {
      if (hash != 0) {
        add(hash);
      }
    }
  }
}
