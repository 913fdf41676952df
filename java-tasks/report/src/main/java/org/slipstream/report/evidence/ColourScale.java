package org.slipstream.report.evidence;

import java.util.List;
import org.slipstream.core.figure.ColourMap;

/**
 * The heatmaps' colours.
 *
 * @deprecated use {@link ColourMap}
 */
@Deprecated
public enum ColourScale {
  PROBABILITY,
  ATTENTION;

  /** Evenly spaced colours for a legend. */
  public List<String> cssStops() {
    return (this == PROBABILITY ? ColourMap.MSS_TO_MSI : ColourMap.CIVIDIS).cssStops();
  }
}
