package org.slipstream.learn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideCall;
import org.slipstream.core.results.TileScores;
import org.slipstream.learn.Bags;
import org.slipstream.learn.model.SlideModel;

/** {@code train} and {@code predict} as the pipeline runs them. */
class ResultsFolderTest {
  @TempDir Path folder;
  private final List<CohortRow> rows = new ArrayList<>();
  private final Random random = new Random(1);
  private ResultsFolder results;
  private Path outcomes;

  @BeforeEach
  void locate() {
    results = new ResultsFolder(folder);
    outcomes = folder.resolve("outcomes.tsv");
  }

  private void addRow(String patient, InputFile tumor, InputFile slide, MsiStatus label) {
    rows.add(
        new CohortRow(
            rows.size() + 2,
            patient,
            tumor,
            null,
            false,
            slide,
            null,
            null,
            null,
            label,
            null,
            null,
            null,
            null));
  }

  private void add(String patient, double shift, MsiStatus label, MsiStatus... reads) {
    String id = SafeNames.of(patient);
    addRow(patient, null, new InputFile(id, "gone.svs", "/gone.svs"), label);
    Bags.write(results.features(id, "toy"), Bags.features(random, 30, shift, 1));
    for (MsiStatus status : reads) {
      String sample = "t" + rows.size();
      addRow(patient, new InputFile(sample, "gone.bam", "/gone.bam"), null, label);
      new ReadsCall(
              status,
              "slipstream",
              null,
              null,
              null,
              10,
              0,
              0,
              Map.of(),
              0,
              Map.of(),
              List.of(),
              List.of())
          .write(results.readsCall(sample));
    }
  }

  private void addSequenced(int patients, double signal) {
    IntStream.range(0, patients)
        .forEach(
            i -> add("p" + i, i % 2 * signal, null, i % 2 == 1 ? MsiStatus.MSI : MsiStatus.MSS));
  }

  private ModelCard train(String flags) {
    new Cohort(rows, true, List.of()).write(results.cohort());
    Bags.run(
            "train",
            "--results",
            folder,
            "--output",
            results.models(),
            "--outcomes",
            outcomes,
            flags)
        .assertSucceeded();
    return Files.exists(results.modelCard()) ? ModelCard.read(results.modelCard()) : null;
  }

  private void predict() {
    Bags.run(
            "predict",
            "--results",
            folder,
            "--model",
            results.model(),
            "--output",
            folder,
            "--outcomes",
            outcomes)
        .assertSucceeded();
  }

  private SlideCall call(String patient) {
    return SlideCall.read(results.slideCall(SafeNames.of(patient)));
  }

  @Test
  void trainsOnClearLabelsAndCallsSlides() throws IOException {
    addSequenced(12, 3);
    add("labelled", 3, MsiStatus.MSI, MsiStatus.MSS);
    add("one unclear sample", 0, null, MsiStatus.INDETERMINATE, MsiStatus.MSS);
    add("unclear", 3, null, MsiStatus.INDETERMINATE);
    add("torn", 3, null, MsiStatus.MSI, MsiStatus.MSS);
    add("<b>new", 0, null);
    add("strange", 0, null);
    TileFeatures restained = Bags.features(random, 30, 0, 1);
    IntStream.range(0, restained.values().length).forEach(i -> restained.values()[i] -= 2);
    Bags.write(results.features("strange", "toy"), restained);
    add("broken", 0, MsiStatus.MSS);
    Files.writeString(results.features("broken", "toy"), "cut short");
    addRow("unembedded", null, new InputFile("unembedded", "x", "/x"), MsiStatus.MSS);

    ModelCard card = train("");
    assertThat(card.betterThanChance()).isTrue();
    assertThat(card.heldOut())
        .hasSize(14)
        .extracting(ModelCard.HeldOut::patient)
        .doesNotContain("unclear", "torn");
    assertThat(card.warnings())
        .anyMatch(warning -> warning.contains("disagree") && warning.contains("torn"));
    assertThat(Outcome.read(outcomes))
        .extracting(own -> own.id() + " " + own.state())
        .containsExactly("broken failed", "- ok");

    predict();
    for (ModelCard.HeldOut held : card.heldOut()) {
      SlideCall call = call(held.patient());
      assertThat(call.outOfFold()).isTrue();
      assertThat(call.probability()).isCloseTo(held.probability(), within(1e-5));
      assertThat(call.status()).isEqualTo(held.msi() ? MsiStatus.MSI : MsiStatus.MSS);
    }
    assertThat(call("labelled").status()).isEqualTo(MsiStatus.MSI);
    assertThat(call("<b>new"))
        .extracting(SlideCall::status, SlideCall::outOfFold)
        .containsExactly(MsiStatus.MSS, false);
    assertThat(call("strange"))
        .extracting(SlideCall::status, SlideCall::unfamiliar, SlideCall::ruledOut)
        .containsExactly(MsiStatus.INDETERMINATE, true, false);
    assertThat(TileScores.read(results.tileScores("torn")).attention()).hasSize(30);
    assertThat(Outcome.read(outcomes))
        .hasSize(19)
        .filteredOn(own -> own.state() == Outcome.State.FAILED)
        .hasSize(1);
    assertThat(Bags.run("describe-model", "--model", results.model()).out())
        .contains("256 px at 0.5", "rules it out");
  }

  @Test
  void aRunsSequencingAdaptsASavedModelToItsShiftedSlides() {
    addSequenced(30, 3);
    train("--architecture linear");
    rows.clear();
    for (int i = 0; i < 42; i++) {
      add("new" + i, 0, null, i % 2 == 1 ? MsiStatus.MSI : MsiStatus.MSS);
      TileFeatures restained = Bags.features(random, 30, i % 2 * 3, 1);
      IntStream.range(0, restained.values().length)
          .filter(j -> j % 6 > 0)
          .forEach(j -> restained.values()[j] += 2);
      Bags.write(results.features("new" + i, "toy"), restained);
    }
    new Cohort(rows, true, List.of()).write(results.cohort());
    predict();
    assertThat(ModelCard.read(results.modelCard()).batches())
        .singleElement()
        .matches(batch -> batch.shifted() && batch.needsAdapt());
    assertThat(call("new0").status()).isEqualTo(MsiStatus.INDETERMINATE);

    Bags.run(
            "predict",
            "--results",
            folder,
            "--model",
            results.model(),
            "--output",
            folder,
            "--adapt")
        .assertSucceeded();
    assertThat(ModelCard.read(results.modelCard()).adapted())
        .isEqualTo(new ModelCard.Adapted(42, 42, 21, true));
    assertThat(SlideModel.read(results.models().resolve("adapted.model")).adaptation().withoutOwn())
        .hasSize(42);
    assertThat(
            IntStream.range(0, 42)
                .filter(
                    i -> call("new" + i).status() == (i % 2 == 1 ? MsiStatus.MSI : MsiStatus.MSS)))
        .hasSizeGreaterThan(38);
  }

  @Test
  void slidesWithoutSignalGetNoCalls() {
    addSequenced(40, 0);
    ModelCard card = train("--epochs 10");
    assertThat(card.betterThanChance()).isFalse();
    assertThat(0.5)
        .isBetween(card.metrics().get("auroc").low(), card.metrics().get("auroc").high());
    predict();
    assertThat(IntStream.range(0, 40).mapToObj(i -> call("p" + i)))
        .allMatch(
            call ->
                call.status() == MsiStatus.INDETERMINATE
                    && !call.ruledOut()
                    && call.note().contains("chance"));
  }

  @Test
  void tooFewPatientsAreSaidSoWithoutFailing() {
    addSequenced(7, 3);
    assertThat(train("--fold 2")).isNull();
    ModelCard card = train("--from-folds");
    assertThat(card.trained()).isFalse();
    assertThat(card.note()).contains("4 labelled MSS, 3 labelled MSI", "--folds 3");
    assertThat(Outcome.read(outcomes))
        .extracting(Outcome::state)
        .containsExactly(Outcome.State.SKIPPED);
    assertThat(results.model()).doesNotExist();
  }

  @Test
  void explainsWithSavedTilesAndKeepsNamesAsText() throws IOException {
    addSequenced(6, 3);
    add("<script>", 3, null);
    train("--folds 3 --epochs 3 --variance-projections 2");
    Path saved = Files.createDirectories(results.slide("p1").resolve("tiles"));
    Files.writeString(saved.resolve("256_512.png"), "picture");
    Path out = folder.resolve("pictures");
    Bags.run("explain", "--model", results.model(), "--results", folder, "--output", out)
        .assertSucceeded();
    assertThat(out.resolve("index.html"))
        .content()
        .contains("&lt;script&gt;")
        .doesNotContain("<script>");
    Path own = Folders.files(out, 3, "15.png"::equals).get(0).getParent().getParent();
    assertThat(own.toString()).endsWith("-p1");
    assertThat(own.resolve("index.html"))
        .content()
        .contains("src='tiles/15.png' alt='p1 at 256, 512'");
    assertThat(Bags.rows(own.resolve("tiles.csv"), "picture")).hasSize(20 + 2 * 2 * (40 + 110));
    assertThat(Bags.rows(out.resolve("patients.csv"), "folder"))
        .hasSize(7)
        .allMatch(row -> Files.isDirectory(out.resolve(row.text("folder"))));
    Path wanted = folder.resolve("wanted.csv");
    Bags.run("explain", "--model", results.model(), "--results", folder, "--list-tiles", wanted)
        .assertSucceeded();
    assertThat(wanted).content().startsWith("slide_id,x,y,extent").contains("p1,256,512,256");
  }

  @Test
  void aClinicalTableLabelsTheCohort() throws IOException {
    List.of("TCGA-AA-0001-01Z-00-DX1", "TCGA-AA-0002", "007", "7")
        .forEach(patient -> add(patient, 0, null));
    new Cohort(rows, false, List.of()).write(results.cohort());
    String text =
        "Table S1\n\nbcr_patient_barcode;MSI Status;PFI;PFI.time\ntcga-aa-0001;MSI-H;1;30\n"
            + "TCGA-AA-0002;[Not Available];#N/A;#N/A\n007;MSI-L;0;12\nother;nonsense;x;y\n";
    Path table = Files.writeString(folder.resolve("clinical.csv"), text);
    Object[] join = {
      "join-clinical",
      "--cohort",
      results.cohort(),
      "--clinical",
      table,
      "--output",
      results.cohort(),
      "--endpoint PFI --site-from-barcode"
    };
    assertThat(Bags.run(join).assertSucceeded().err()).contains("2 of 4 patients: TCGA-AA-0002, 7");
    List<CohortRow> joined = Cohort.read(results.cohort()).rows();
    assertThat(joined)
        .extracting(CohortRow::label)
        .containsExactly(MsiStatus.MSI, null, MsiStatus.MSS, null);
    assertThat(joined.get(0))
        .extracting(CohortRow::time, CohortRow::event, CohortRow::site)
        .containsExactly(30.0, true, "AA");

    Files.writeString(table, text.replace("MSI-L", "MSI-H"));
    Bags.run(join).assertRefused("007 has conflicting labels");

    Files.writeString(table, text.replace("MSI-L", "pending"));
    Bags.run(join).assertRefused("clinical.csv, row 6", "\"pending\" is not an MSI status");
  }
}
