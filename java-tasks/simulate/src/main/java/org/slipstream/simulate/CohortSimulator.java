package org.slipstream.simulate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.cohort.Samplesheet;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.core.work.Workers;
import org.slipstream.simulate.Patient.Inputs;
import org.slipstream.simulate.reads.Panel;
import org.slipstream.simulate.reads.ReadSimulator;
import org.slipstream.simulate.reads.Specimen;
import org.slipstream.simulate.slides.SlideSimulator;

/** Writes a cohort's reference, reads, slides, samplesheet and truth into a folder. */
public final class CohortSimulator {
  private static final String SAMPLESHEET = "samplesheet.csv";
  private static final String TRUTH = "truth.csv";
  private static final String REFERENCE = "reference.fa";
  private static final String LOCI = "loci.tsv";

  private final CohortPlan plan;
  private final Panel panel;
  private final double depth;
  private final boolean normals;

  private boolean realNoise;
  private boolean inkOnMsi;

  public CohortSimulator(CohortPlan plan, int loci, double depth, boolean normals) {
    this.plan = plan;
    this.panel = new Panel(plan.seed(), loci);
    this.depth = depth;
    this.normals = normals;
  }

  /** Gives the reads the strays, wandering peaks, far tails and rare alleles of real ones. */
  public CohortSimulator withRealNoise(boolean has) {
    realNoise = has;
    return this;
  }

  /** Draws a pen stroke on each MSI patient's slide, and on no other. */
  public CohortSimulator withInkOnMsi(boolean has) {
    inkOnMsi = has;
    return this;
  }

  /** Returns the samplesheet. */
  public Path write(Path folder, int threads) {
    claim(folder);
    panel.writeReference(folder.resolve(REFERENCE));
    panel.writeLoci(folder.resolve(LOCI));
    List<Patient> people = plan.people();
    Progress progress = new Progress("Simulating", people.size(), "people");
    Workers.run(
        people.size(),
        threads,
        index -> {
          writeFiles(people.get(index), folder);
          progress.advance(1);
        });
    writeTruth(folder.resolve(TRUTH), people);
    writeSamplesheet(folder.resolve(SAMPLESHEET), people);
    return folder.resolve(SAMPLESHEET);
  }

  /** Real data is never overwritten, nor marked as simulated. */
  private static void claim(Path folder) {
    Path marker = folder.resolve(Samplesheet.SIMULATED_MARKER);
    if (Files.exists(folder) && !Files.exists(marker)) {
      String[] present = folder.toFile().list();
      if (present == null || present.length > 0) {
        throw new InputException(
            folder, "exists and holds no simulated cohort; name a new or empty folder");
      }
    }
    AtomicFiles.writeText(
        marker, out -> out.write("Everything in this folder was made by slipstream simulate.\n"));
  }

  private void writeFiles(Patient person, Path folder) {
    if (person.hasTumorReads()) {
      Specimen tumor =
          Specimen.tumor(plan.seed(), person.id(), person.msi(), person.purity(), depth);
      new ReadSimulator(panel, tumor.withRealNoise(realNoise))
          .writeBam(folder.resolve(tumorFile(person)));
    }
    if (person.inputs() == Inputs.CONTROL) {
      writeNormal(person, folder.resolve(tumorFile(person)));
    }
    if (!normalFile(person).isEmpty()) {
      writeNormal(person, folder.resolve(normalFile(person)));
    }
    if (person.hasSlide()) {
      SlideSimulator.write(
          folder.resolve(slideFile(person)),
          plan.seed(),
          person.id(),
          person.slideLooksMsi(),
          inkOnMsi && person.msi());
    }
  }

  private void writeNormal(Patient person, Path bam) {
    new ReadSimulator(
            panel, Specimen.normal(plan.seed(), person.id(), depth).withRealNoise(realNoise))
        .writeBam(bam);
  }

  private static String tumorFile(Patient person) {
    if (person.inputs() == Inputs.CONTROL) {
      return "reads/" + person.id() + ".bam";
    }
    return person.hasTumorReads() ? "reads/" + person.id() + ".tumor.bam" : "";
  }

  private String normalFile(Patient person) {
    return normals && person.hasTumorReads() ? "reads/" + person.id() + ".normal.bam" : "";
  }

  private static String slideFile(Patient person) {
    return person.hasSlide() ? "slides/" + person.id() + ".tiff" : "";
  }

  private void writeSamplesheet(Path file, List<Patient> people) {
    CsvWriter.write(
        file,
        List.of("patient", "tumor", "normal", "control", "slide"),
        table -> {
          for (Patient person : people) {
            String control = person.inputs() == Inputs.CONTROL ? "true" : "";
            table.row(
                person.id(), tumorFile(person), normalFile(person), control, slideFile(person));
          }
        });
  }

  private static void writeTruth(Path file, List<Patient> people) {
    CsvWriter.write(
        file,
        List.of("patient", "status", "slide_status", "purity", "inputs"),
        table -> {
          for (Patient person : people) {
            table.row(
                person.id(),
                status(person.msi()),
                person.hasSlide() ? status(person.slideLooksMsi()) : "",
                person.hasTumorReads() ? CsvWriter.rounded(person.purity(), 3) : null,
                person.inputs());
          }
        });
  }

  private static String status(boolean msi) {
    return msi ? "MSI" : "MSS";
  }
}
