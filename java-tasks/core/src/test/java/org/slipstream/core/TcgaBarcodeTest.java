package org.slipstream.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TcgaBarcodeTest {
  @ParameterizedTest
  @CsvSource({
    "TCGA-AA-3517,UNSTATED",
    "blk-XYZ-tcga-aa-3517-01Z-00-DX1.png,TUMOR",
    "TCGA.AA.3517.10A,NORMAL",
    "TCGA_AA_3517_20A,CONTROL",
    "TCGA-AA-3517-50A,TUMOR",
    "TCGA-AA-3517_11,UNSTATED",
    "TCGA-AA-3517-20x,UNSTATED",
    "TCGA-AA-3517-1024,UNSTATED"
  })
  void readsTheParticipantAndTheSample(String name, TcgaBarcode.Sample sample) {
    assertThat(TcgaBarcode.find(name)).contains(new TcgaBarcode("TCGA-AA-3517", "AA", sample));
  }

  @ParameterizedTest
  @ValueSource(strings = {"patient 7", "TCGA-AA-35178", "TCGA-AA"})
  void otherNamesStayWhole(String name) {
    assertThat(TcgaBarcode.person(name)).isEqualTo(name);
  }
}
