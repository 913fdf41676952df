package org.slipstream.embed.cli;

import java.io.PrintWriter;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.encoder.EncoderFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    description = "List the built-in tile encoders, and whether their weights are here.",
    footer = {
      "",
      "Wherever an encoder's name goes, a JSON description may stand. Its keys, with defaults in brackets:",
      "",
      "name, base (a built-in encoder to start from), summary, licence, tile_size (the input's), spacing (0.5), stain (none), tumour_filter (an encoder whose second output is the probability of tumour), text (a text tower, as in the built-in descriptions).",
      "",
      "weights: file, from the description's folder; or hub, revision (main), files and gated. One file, not shards.",
      "",
      "input: size (224), resize_to (size; if larger, the centre is cut out), filter (bilinear, or bicubic), mean and std on a scale of 0 to 1 (ImageNet's).",
      "",
      "network of type vit: family (timm, transformers-vit, dinov2, clip, conch or beit3: whose tensor names), patch, width, depth, heads, mlp (gelu, or quick-gelu, swiglu), hidden (4 x width), layer_scale (false), registers (0), epsilon (1e-6), positions (all, patches or class-and-patches), stored_grid (the side of the position table, if it must be resampled), pooling (cls, or mean, cls-and-mean, two-scales, projection, attention, tokens), pooled_width, pool_heads.",
      "",
      "network of type resnet: block (basic or bottleneck), stages, width (64), family (torchvision, or tiatoolbox), classes (gives the classifier's probabilities). Of type swin: width, stages, heads, window. A wrapper's prefix on tensor names is found unaided; prefix chooses among several networks in a file.",
      "",
      "network of type torchscript: features; the file takes normalised float32 [tile, channel, y, x] and returns [tile, feature]. Of type jar: features and class, a public org.slipstream.embed.TileModel that gets resized tiles from several threads."
    })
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
          (float) (Math.round(encoder.spacing() * 1000) / 1000.0),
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
    if (encoder.isPublished()) {
      return "by hand";
    }
    return encoder.isGated() ? "gated" : "download";
  }
}
