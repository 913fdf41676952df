package org.slipstream.learn.aggregate;

import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;

/**
 * A support vector machine's kernel and penalties.
 *
 * @param mssWeight multiplies the cost of an MSS patient on the wrong side, as {@code msiWeight}
 *     does that of an MSI patient
 */
public record SvmSetting(Kernel kernel, double cost, double mssWeight, double msiWeight) {
  /** In the order of LIBSVM's numbers. */
  public enum Kernel {
    LINEAR,
    POLY,
    RBF,
    SIGMOID
  }

  public SvmSetting {
    Ranges.require("cost", cost, 1e-6, 1e6);
    Ranges.require("a class weight", mssWeight, 1e-6, 1e6);
    Ranges.require("a class weight", msiWeight, 1e-6, 1e6);
  }

  /** Every combination, the kernel changing slowest. Weights are written {@code MSS:MSI}. */
  public static List<SvmSetting> grid(
      List<Kernel> kernels, List<Double> costs, List<String> weights) {
    Ranges.require(
        "the grid's size", (double) kernels.size() * costs.size() * weights.size(), 1, 10_000);
    List<SvmSetting> grid = new ArrayList<>();
    for (Kernel kernel : kernels) {
      for (double cost : costs) {
        for (String pair : weights) {
          if (!pair.matches("\\d*\\.?\\d+:\\d*\\.?\\d+")) {
            throw new InputException(
                "class weights are written MSS:MSI, as in 0.2:0.8, not " + pair);
          }
          String[] parts = pair.split(":");
          grid.add(
              new SvmSetting(
                  kernel, cost, Double.parseDouble(parts[0]), Double.parseDouble(parts[1])));
        }
      }
    }
    return grid;
  }
}
