package org.slipstream.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.features.FeatureLayout;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileFeatures;

/** Puts small simulated files under the names that a page's examples use. */
record ExampleInputs(ManualPage page, Path cohort, Path folder) {
  private static final int PATIENTS = 20;
  private static final String SLIDE = "slides/patient01.tiff";
  private static final String TUMOR = "reads/patient01.tumor.bam";
  private static final String NORMAL = "reads/patient01.normal.bam";

  void make() throws IOException {
    switch (page.name()) {
      case "README.md" -> firstDays();
      case "reads.md" -> reads();
      case "mimsi.md" -> mimsi();
      case "slides.md" -> slides();
      case "hs2p.md" -> hs2p();
      case "encoders.md" -> encoders();
      case "tile-tools.md" -> tileTools();
      case "tbccsi.md" -> tbccsi();
      case "learning.md" -> learning();
      case "learning-models.md" -> survival();
      case "learning-tiles.md" -> scores();
      default -> {}
    }
  }

  private void firstDays() throws IOException {
    reads();
    link("bams/p1.tumor.bam", TUMOR);
    link("slides/p1.svs", SLIDE);
  }

  private void reads() throws IOException {
    link("genome.fa", "reference.fa");
    link("t.bam", TUMOR);
    link("n.bam", NORMAL);
    link("stable/a.bam", "reads/control01.bam");
    link("stable/b.bam", "reads/control02.bam");
    write("panel.bed", "1\t0\t2000\n");
    write(
        "labelled.csv",
        "patient,tumor,label\nt,t.bam,MSI\na,stable/a.bam,MSS\nb,stable/b.bam,MSS\n");
  }

  private void mimsi() throws IOException {
    reads();
    link("loci.tsv", "loci.tsv");
    link("t2.bam", "reads/patient02.tumor.bam");
    String cases =
        "Tumor_ID\tTumor_Bam\tNormal_Bam\tLabel\na\tt.bam\tn.bam\t1\nb\tt2.bam\tn.bam\t-1\n";
    write("train.tsv", cases);
    write("test.tsv", cases.replace("\na", "\nc").replace("\nb", "\nd"));
    run("mimsi-vectors --case-list train.tsv --loci loci.tsv --coverage 4 --save-location v");
    run("mimsi-train --train-location v --coverage 4 --epochs 1 --save --name mi_msi_v0_4_0_200x");
  }

  private void slides() throws IOException {
    link("slide.svs", SLIDE);
    write(
        "regions.geojson",
        """
        [{"type": "Feature", "properties": {"name": "Tumor"}, "geometry":
          {"type": "Polygon", "coordinates": [[[0, 0], [1024, 0], [1024, 1024], [0, 1024]]]}}]""");
    String imports = "import org.slipstream.slide.segment.*; import org.slipstream.slide.mask.*;\n";
    Path source = write("plugin/Dark.java", imports + page.blocks("java").get(0));
    write("plugin/META-INF/services/org.slipstream.slide.segment.Segmenter", "Dark");
    tool("javac", "-cp", Launcher.jars().resolve("slipstream-slide.jar"), source);
    tool("jar", "cf", folder.resolve("dark.jar"), "-C", source.getParent(), ".");
  }

  private void hs2p() throws IOException {
    link("slides/a.svs", SLIDE);
    write("slides.csv", "sample_id,image_path\na,slides/a.svs\n");
    write("hs2p.yaml", page.blocks("yaml").get(0));
  }

  private void encoders() throws IOException {
    link("a.svs", SLIDE);
    BufferedImage tile = new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB);
    ImageIO.write(tile, "png", place("folder-of-images/a.png").toFile());
  }

  private void tileTools() throws IOException {
    link("slides/a.svs", SLIDE);
    bag(0).writeHdf5(place("a.h5"), FeatureLayout.TRIDENT);
  }

  private void tbccsi() throws IOException {
    link("slide.svs", SLIDE);
    write("thresholds.csv", page.blocks("csv").get(0));
    write(
        "out/S1_virchow2_multihead_v2_preds.csv",
        "x,y,prob_tumor,prob_stroma,prob_cd8\n0,0,0.9,0.1,0.7\n");
  }

  private void learning() throws IOException {
    features("stores");
    for (int i = 0; i < PATIENTS; i++) {
      bag(PATIENTS + i).writeArrow(place("new_stores/n" + i + ".features.arrow"), Map.of());
    }
    table("new.csv", "patient,features", i -> "n%d,new_stores/n%1$d.features.arrow".formatted(i));
    table("labels.csv", "patient,label", i -> name(i) + "," + i % 2);
  }

  /** Odd patients are MSI. Patient 0 is called {@code a}, like the pages' slide. */
  void features(String subfolder) throws IOException {
    for (int i = 0; i < PATIENTS; i++) {
      bag(i).writeArrow(place(subfolder + "/" + name(i) + ".features.arrow"), Map.of());
    }
    table(
        "samplesheet.csv",
        "patient,features,label",
        i -> "%s,%s/%1$s.features.arrow,%d".formatted(name(i), subfolder, i % 2));
  }

  private void survival() throws IOException {
    features("slides");
    table("TCGA-CDR.xlsx", "bcr_patient_barcode,PFI,PFI.time", i -> name(i) + ",1," + (9 + i));
  }

  private void scores() throws IOException {
    List<String> splits = List.of("train", "val", "test");
    table(
        "tiles/scores.csv",
        "patient,split,label,score",
        i -> "%s,%s,%d,0.%d".formatted(name(i), splits.get(i % 3), i % 2, 10 + i + i % 2 * 50));
    table("new.csv", "patient,score", i -> name(i) + ",0." + i);
  }

  private static String name(int patient) {
    return patient == 0 ? "a" : "p" + patient;
  }

  private static FeatureFile bag(int patient) {
    Random random = new Random(patient);
    float[] values = new float[4 * 3];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat() + patient % 2;
    }
    long[] x = {512, 768, 1024, 1280};
    FeatureSpace space = new FeatureSpace("toy", "", 0.5, 256, 3);
    return new FeatureFile(new TileFeatures(space, 256, x, x, values), 0.5, List.of());
  }

  private Path place(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return folder.resolve(name);
  }

  private void link(String name, String simulated) throws IOException {
    Files.createSymbolicLink(place(name), cohort.resolve(simulated));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(place(name), text);
  }

  private void table(String name, String header, IntFunction<String> row) throws IOException {
    write(
        name,
        IntStream.range(0, PATIENTS).mapToObj(row).collect(joining("\n", header + "\n", "\n")));
  }

  private void run(String line) {
    new Launcher(folder).run((Object[]) line.split(" ")).assertSucceeded();
  }

  private static void tool(String name, Object... arguments) {
    String[] words = List.of(arguments).stream().map(String::valueOf).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .as(name)
        .isZero();
  }
}
