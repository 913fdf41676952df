package org.slipstream.learn.sites;

import java.util.List;
import org.slipstream.core.Internal;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Scaler;

/** The mean of some patients' mean features. */
@Internal
public record Centre(float[] mean, int patients) {
  public static Centre of(List<Bag> bags) {
    return new Centre(Scaler.ofMeans(bags).mean(), bags.size());
  }
}
