package org.slipstream.msi.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;
import picocli.CommandLine.Option;

/** The flags that say which caller decides, and at what score. */
final class MethodOptions {
  @Option(
      names = {"--caller", "--method"},
      paramLabel = "NAME",
      description = "Who decides: slipstream (default), msings, msisensor or msisensor-pro.")
  private String method = Method.SLIPSTREAM.toString();

  @Option(
      names = {"--msi-threshold", "--threshold"},
      paramLabel = "PERCENT",
      description = "Score above which a sample is MSI (default: 10, 20, 10 and 3.5).")
  private @Nullable Double threshold;

  Caller caller(Controls controls) {
    Method deciding = Method.named(method);
    return new Caller(
        controls, deciding, Objects.requireNonNullElse(threshold, deciding.threshold()));
  }
}
