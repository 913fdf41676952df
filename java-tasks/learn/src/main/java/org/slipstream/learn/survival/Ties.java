package org.slipstream.learn.survival;

/** How Cox's likelihood treats events at the same time. */
public enum Ties {
  EFRON,
  BRESLOW
}
