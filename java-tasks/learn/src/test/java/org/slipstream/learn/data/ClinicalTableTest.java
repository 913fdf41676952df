package org.slipstream.learn.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.slipstream.core.testing.SharedData;
import org.slipstream.learn.fit.Target;

/** Published tables, as they are. */
class ClinicalTableTest {
  @Test
  void labelsSlidesFromTheGastrointestinalAtlas() {
    Roster slides =
        InstanceTable.read(SharedData.path("features/CRC_nucleus_morphology.csv"), "Barcode");
    ClinicalTable.Join join =
        new ClinicalTable(
                SharedData.path("clinical/tcga_gi_msi_liu2018.xlsx"),
                null,
                null,
                null,
                null,
                null,
                false)
            .join(slides.annotations());
    assertThat(
            join.annotations().values().stream()
                .collect(
                    Collectors.groupingBy(
                        own -> String.valueOf(own.label()), Collectors.counting())))
        .isEqualTo(Map.of("MSI-H", 44L, "MSI-L", 49L, "MSS", 194L, "null", 28L));
    assertThat(Collections.frequency(join.unmatched().values(), "not in the table")).isEqualTo(26);
  }

  @Test
  void readsSurvivalFromTheClinicalDataResource() {
    ClinicalTable.Join join =
        new ClinicalTable(
                SharedData.path("clinical/tcga_cdr.xlsx"), null, null, "OS.time", "OS", null, false)
            .join(Map.of("TCGA-OR-A5J1-01Z-00-DX1", Annotation.NONE));
    assertThat(join.annotations().values())
        .extracting(Annotation::survival)
        .containsExactly(Target.ofSurvival(1355, true));
  }
}
