package org.slipstream.core.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.io.Json;

class CompanionsTest {
  @ParameterizedTest
  @CsvSource({
    "a.svs, []",
    "a.b.MRXS, [a.b/]",
    "a.vsi, [_a_/]",
    "a.vms, [a*]",
    "1.dcm, [*.dcm]",
    "a, []"
  })
  void someFormatsKeepTheirPixelsInOtherFiles(String slide, String companions) {
    assertThat(Companions.ofSlide(slide)).hasToString(companions);
  }

  @Test
  void theCheckedCohortNamesThemAndOpensAgain(@TempDir Path folder) throws IOException {
    Path sheet = folder.resolve("sheet.csv");
    Files.writeString(sheet, "patient,tumor,slide\np,s3://b/t.bam,s3://b/s.mrxs\n");
    Cohort cohort = Samplesheet.read(sheet);
    cohort.write(folder.resolve("cohort.json"));

    var named = Json.readTree(folder.resolve("cohort.json")).at("/rows/0/companions");
    assertThat(named.path("tumor").toString()).contains("t.bam.bai", "t.bai", "t.bam.csi");
    assertThat(named.path("slide")).hasToString("[\"s/\"]");
    assertThat(Cohort.read(folder.resolve("cohort.json"))).isEqualTo(cohort);
  }
}
