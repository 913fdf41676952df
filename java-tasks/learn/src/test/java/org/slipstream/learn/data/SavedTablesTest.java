package org.slipstream.learn.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.learn.fit.Target;

/** Users' tables in the forms in which they are saved, and damaged. */
class SavedTablesTest {
  @TempDir Path folder;

  private static ClinicalTable.Join join(Path file, String... patients) {
    return new ClinicalTable(file, null, null, null, null, "hospital", false)
        .join(Stream.of(patients).collect(Collectors.toMap(name -> name, name -> Annotation.NONE)));
  }

  @Test
  void clinicalTables() throws IOException {
    String csv = "patient,MSI Status,time,event,hospital\nMÜLLER,MSI-H,365.25,1,Leeds\n";
    var clean =
        SavedForms.withHeader(folder, csv)
            .readAlikeAndFuzzed(file -> join(file, "Müller").annotations().get("Müller"));
    assertThat(clean)
        .isEqualTo(
            new Annotation(
                new Label("MSI-H", MsiStatus.MSI), Target.ofSurvival(365.25, true), null, "Leeds"));
  }

  @Test
  void coxTables() throws IOException {
    double[][] covariates =
        SavedForms.withHeader(folder, "patient,time,event,dose\na,12.5,1,1.125\nb,30,0,-0.5\n")
            .readAlikeAndFuzzed(
                file -> CoxTable.read(file, "time", "event", List.of()).covariates());
    assertThat(covariates).isDeepEqualTo(new double[][] {{1.125}, {-0.5}});
  }

  @Test
  void instanceTables() throws IOException {
    List<Object> bag =
        SavedForms.withHeader(folder, "bag,label,a,b\nB1,2,1.125,-0.5\nB1,2,3,4\n")
            .readAlike(
                file -> {
                  Roster.Entry entry = InstanceTable.read(file, "bag").entries().get(0);
                  return List.of(entry.known(), entry.slides().get(0).opener().get());
                });
    assertThat(bag.get(0)).isEqualTo(Annotation.NONE.withLabel(new Label("2", null)));
  }

  @Test
  void classesAndSitesThatDifferInLetterCaseAloneAreAmbiguous() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.csv"),
            "bag,label,hospital,a\na,Low,Leeds,1\nb,LOW,Leeds,1\nc,Low,leeds,1\n");
    assertThatThrownBy(() -> join(file, "a", "b", "c"))
        .hasMessageContainingAll(
            "row 3: label \"LOW\" is ambiguous", "row 4: hospital \"leeds\" is ambiguous");
  }
}
