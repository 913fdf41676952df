package org.slipstream.embed.tbccsi;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** tbccsi's built-in models, under the names that it registers for them. */
public enum HeadType {
  VIRCHOW2_MULTIHEAD_V2("virchow2_v2.Virchow2MultiHeadModel"),
  VIRCHOW2_MULTIHEAD_V3("virchow2_v3.Virchow2MultiHeadModel"),
  DAFT_MACROPHAGE("DAFT_Virchow2_Macrophage"),
  MAC_LINEAR("MacRegressorLinear"),
  MAC_MLP("MacRegressorMLP"),
  MAC_FILM("MacRegressorFiLM"),
  MAC_DOMAIN_SPECIFIC("MacRegressorDomainSpecific"),
  MAC_RESNET("MacRegressorResNet");

  private final String pythonClass;

  HeadType(String pythonClass) {
    this.pythonClass = pythonClass;
  }

  /** The type for a configuration's {@code model_class}. */
  static Optional<HeadType> ofClass(String dottedName) {
    return Arrays.stream(values()).filter(type -> dottedName.endsWith(type.pythonClass)).findAny();
  }

  boolean hasDomains() {
    return this == DAFT_MACROPHAGE || this == MAC_FILM || this == MAC_DOMAIN_SPECIFIC;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
