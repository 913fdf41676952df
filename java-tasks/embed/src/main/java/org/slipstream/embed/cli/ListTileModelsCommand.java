package org.slipstream.embed.cli;

import java.io.PrintWriter;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.encoder.EncoderFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "List the built-in tile encoders, and whether their weights are here.")
final class ListTileModelsCommand implements Runnable {
  private static final String ROW = "%-15s %8s %5s %6s  %-5s %-9s %-21s %s%n";

  @Mixin private WeightsOption weights;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    out.printf(ROW, "name", "features", "tile", "µm/px", "text", "weights", "licence", "model");
    for (EncoderDescription encoder : EncoderCatalog.builtIn()) {
      out.printf(
          ROW,
          encoder.name(),
          encoder.dimension(),
          encoder.tileSize(),
          encoder.spacing(),
          encoder.hasText() ? "yes" : "no",
          stateOf(encoder),
          encoder.licence(),
          encoder.summary());
    }
  }

  private String stateOf(EncoderDescription encoder) {
    if (new EncoderFiles(encoder, weights.path()).arePresent()) {
      return "ready";
    }
    return encoder.isGated() ? "gated" : "download";
  }
}
