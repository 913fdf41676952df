package org.slipstream.learn.bags;

import java.nio.ByteBuffer;
import java.util.List;

/** What a multiple-instance network takes as one example: a patient's bag, or a part of one. */
public interface Instances {
  int size();

  /** Appends the instances, whose numbers ascend, to a little-endian buffer of floats. */
  void read(int[] numbers, ByteBuffer target);

  /** The whole slides that the instances come from, in order; empty for a part of a bag. */
  List<Slide> slides();
}
