package org.slipstream.core;

import java.util.Objects;

/** The release that this code belongs to. */
public final class Version {
  private Version() {}

  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
