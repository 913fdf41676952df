package org.slipstream.core.pickle;

/** A value that a pickle first creates and then fills. */
public interface Stateful {
  void restore(Object state);
}
