package org.slipstream.core.pipeline;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;

/**
 * All that the workflow must know before its first task, so that it only wires.
 *
 * @param parameters under their own names, in their proper types
 * @param steps those that run if the cohort has inputs for them
 * @param asides the steps whose failure does not fail the run
 * @param flags for each step, the flags that the parameters or a model's recipe give its command;
 *     true is a bare flag, and a list repeats it
 * @param encoders the first serves the analyses; empty if no slide is tiled
 * @param tilings one for each geometry among the encoders
 * @param publishedModel whether {@code --model} is a name, not a file
 * @param needsLibTorch false for a run on reads alone, without MiMSI
 */
@Internal
public record RunPlan(
    Map<String, @Nullable Object> parameters,
    List<String> steps,
    List<String> asides,
    Map<String, Map<String, Object>> flags,
    List<Encoder> encoders,
    List<Tiling> tilings,
    boolean publishedModel,
    boolean needsLibTorch) {

  /**
   * An encoder of the run.
   *
   * @param description the file that describes it, unless it is built in
   * @param tiling the {@link Tiling#folder} of its tiles
   */
  @Internal
  public record Encoder(String name, @Nullable String description, String tiling, boolean text) {}

  /**
   * A geometry of tiles.
   *
   * @param folder within a slide's folder; empty for the first geometry
   */
  @Internal
  public record Tiling(String folder, double spacing, int size) {}
}
