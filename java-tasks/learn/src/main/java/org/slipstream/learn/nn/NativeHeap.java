package org.slipstream.learn.nn;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/**
 * By default glibc hands large freed blocks back to the kernel, and every pass then pays a page
 * fault for each 4 kB of its tensors. Passes want the same sizes again and again, so we keep them.
 */
final class NativeHeap {
  private static final int M_TRIM_THRESHOLD = -1;
  private static final int M_TOP_PAD = -2;
  private static final int M_MMAP_THRESHOLD = -3;
  private static final int LARGEST_POOLED_BLOCK = 32 << 20;

  private NativeHeap() {}

  /** Returns false where the C library has no such settings, which costs only speed. */
  static boolean keepFreedMemory() {
    try {
      com.sun.jna.Function mallopt =
          NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("mallopt");
      mallopt.invokeInt(new Object[] {M_MMAP_THRESHOLD, LARGEST_POOLED_BLOCK});
      mallopt.invokeInt(new Object[] {M_TOP_PAD, 2 * LARGEST_POOLED_BLOCK});
      mallopt.invokeInt(new Object[] {M_TRIM_THRESHOLD, Integer.MAX_VALUE});
      return true;
    } catch (LinkageError notGlibc) {
      return false;
    }
  }
}
