package org.slipstream.learn.data;

import org.slipstream.core.InputException;

/** The input is sound, but there is not enough of it to train and validate a model. */
public final class TooFewPatients extends InputException {
  private static final long serialVersionUID = 1L;

  public TooFewPatients(String message) {
    super(message);
  }
}
