package org.slipstream.core.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slipstream.core.results.MsiStatus.INDETERMINATE;
import static org.slipstream.core.results.MsiStatus.MSI;
import static org.slipstream.core.results.MsiStatus.MSS;

import java.util.List;
import org.junit.jupiter.api.Test;

class ReadsConsensusTest {
  @Test
  void onlyClearSamplesThatAgreeGiveAStatus() {
    assertThat(ReadsConsensus.of(List.of(MSI, INDETERMINATE)))
        .isEqualTo(new ReadsConsensus(MSI, false));
    assertThat(ReadsConsensus.of(List.of(MSS, MSS))).isEqualTo(new ReadsConsensus(MSS, false));
    assertThat(ReadsConsensus.of(List.of(MSS, MSI)))
        .isEqualTo(new ReadsConsensus(INDETERMINATE, true));
    assertThat(ReadsConsensus.of(List.of())).isEqualTo(new ReadsConsensus(INDETERMINATE, false));
  }
}
