package org.slipstream.core.results;

import com.fasterxml.jackson.annotation.JsonValue;

/** A call. Too little evidence is {@link #INDETERMINATE}, never {@link #MSS}. */
public enum MsiStatus {
  MSI("MSI"),
  MSS("MSS"),
  INDETERMINATE("indeterminate");

  private final String spelling;

  MsiStatus(String spelling) {
    this.spelling = spelling;
  }

  @JsonValue
  @Override
  public String toString() {
    return spelling;
  }
}
