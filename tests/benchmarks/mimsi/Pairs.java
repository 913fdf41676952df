import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.core.mimsi.CaseName;
import org.slipstream.core.mimsi.VectorFiles;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.mimsi.UsableLoci;
import org.slipstream.msi.mimsi.VectorMaker;
import org.slipstream.simulate.reads.Panel;
import org.slipstream.simulate.reads.ReadSimulator;
import org.slipstream.simulate.reads.Specimen;

/**
 * Simulates tumour and normal BAMs and keeps their read vectors, in FOLDER/vectors. Each patient
 * has an MSS tumour of 10 to 80% purity, and an MSI tumour at each listed purity.
 *
 * <p>Arguments: {@code FOLDER SEED PANELS PATIENTS_PER_PANEL LOCI DEPTH PURITY...}. A purity is a
 * percentage, or {@code mixed} for that of the MSS tumour.
 */
public record Pairs(Path folder, long seed, Panel panel, VectorMaker maker, int depth) {
  public static void main(String[] args) {
    Path folder = Path.of(args[0]);
    List<String> purities = List.of(args).subList(6, args.length);
    for (int i = 0; i < Integer.parseInt(args[2]); i++) {
      long seed = Long.parseLong(args[1]) + i;
      Panel panel = new Panel(seed, Integer.parseInt(args[4]));
      Path list = folder.resolve("loci.tsv");
      panel.writeLoci(list);
      VectorMaker maker =
          new VectorMaker(
              UsableLoci.of(LocusList.read(list, null).loci(), false), 1, false, null, 1);
      Pairs pairs = new Pairs(folder, seed, panel, maker, Integer.parseInt(args[5]));
      IntStream.range(0, Integer.parseInt(args[3]))
          .parallel()
          .forEach(patient -> pairs.writePatient(patient, purities));
    }
  }

  private void writePatient(int number, List<String> purities) {
    String person = "patient" + number;
    double mixed = 0.1 + 0.1 * (number % 8);
    Path normal = sequence(Specimen.normal(seed, person, depth));
    writePair("MSS", Specimen.tumor(seed, person, false, mixed, depth), normal);
    for (String percent : purities) {
      double purity = percent.equals("mixed") ? mixed : Double.parseDouble(percent) / 100;
      writePair(percent, Specimen.tumor(seed, person, true, purity, depth), normal);
    }
  }

  private void writePair(String group, Specimen tumor, Path normal) {
    CaseName name = new CaseName(group + "-" + seed + "-" + tumor.person(), "");
    boolean msi = tumor.tissue() == Specimen.Tissue.MSI_TUMOR;
    maker
        .make(sequence(tumor), normal, System.err::println)
        .write(folder.resolve("vectors"), name, msi, VectorFiles.Storage.BYTES);
  }

  private Path sequence(Specimen specimen) {
    Path bam = folder.resolve(specimen.name() + ".bam");
    new ReadSimulator(panel, specimen).writeBam(bam);
    return bam;
  }
}
