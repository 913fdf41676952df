import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.slipstream.msi.baseline.BaselineBuilder;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;
import org.slipstream.msi.call.SampleCall;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.ReadSketch;
import org.slipstream.msi.count.RichestFirst;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.simulate.reads.Panel;
import org.slipstream.simulate.reads.ReadSimulator;
import org.slipstream.simulate.reads.Specimen;

/**
 * Whether stopping early gives the full count's status, on the true lengths of simulated genomes at
 * each purity. Arguments: {@code LOCI DEPTH PATIENTS}.
 */
public final class EarlyStop {
  private static final int CONTROLS = 10;
  private static final double[] PURITIES = {0.02, 0.05, 0.1, 0.2, 0.4, 0.7};
  private static final Contigs GENOME = new Contigs(List.of());

  private final Panel panel;
  private final List<Locus> loci;
  private final Map<String, Integer> outcomes = new TreeMap<>();

  private EarlyStop(int size) throws IOException {
    panel = new Panel(1, size, 6000);
    Path list = Files.createTempFile("loci", ".tsv");
    panel.writeLoci(list);
    loci = LocusList.read(list, null).loci();
    Files.delete(list);
  }

  public static void main(String[] args) throws IOException {
    new EarlyStop(Integer.parseInt(args[0]))
        .run(Double.parseDouble(args[1]), Integer.parseInt(args[2]));
  }

  private void run(double depth, int patients) {
    BaselineBuilder controls = new BaselineBuilder();
    for (int i = 0; i < CONTROLS; i++) {
      controls.add("", count(Specimen.normal(1, "control" + i, depth)));
    }
    Caller baseline = new Caller(controls.build(), Method.SLIPSTREAM);
    Caller alone = new Caller(Controls.none(), Method.SLIPSTREAM);
    for (int patient = 0; patient < patients; patient++) {
      String name = "patient" + patient;
      SampleCounts normal = count(Specimen.normal(1, name, depth));
      for (int i = -1; i < PURITIES.length; i++) {
        double purity = i < 0 ? 0.4 : PURITIES[i];
        SampleCounts tumor = count(Specimen.tumor(1, name, i >= 0, purity, depth));
        String kind = i < 0 ? "MSS" : "MSI, %2.0f%% pure".formatted(100 * purity);
        compare(kind + ", baseline", tumor, counts -> baseline.call("", counts, null));
        compare(kind + ", normal", tumor, counts -> alone.call("", counts, normal));
        compare(kind + ", alone", tumor, counts -> alone.call("", counts, null));
      }
    }
    outcomes.forEach((outcome, times) -> System.out.println(times + " x " + outcome));
  }

  private void compare(String kind, SampleCounts whole, Function<SampleCounts, SampleCall> call) {
    BitSet dealt = new BitSet();
    SampleCounts part =
        new RichestFirst(loci, GENOME)
            .countUntil(
                positions -> {
                  Arrays.stream(positions).forEach(dealt::set);
                  return part(whole, dealt);
                },
                soFar -> call.apply(soFar).isSettled());
    var early = call.apply(part).summary().status();
    var full = call.apply(whole).summary().status();
    String verdict = early == full ? "same, " + full : "DIFFERENT, " + early + " for " + full;
    outcomes.merge("%s: %s, after %d loci".formatted(kind, verdict, dealt.cardinality()), 1, Integer::sum);
  }

  private SampleCounts count(Specimen specimen) {
    ReadSimulator simulator = new ReadSimulator(panel, specimen);
    Histograms lengths = new Histograms();
    panel.repeats().forEach(each -> lengths.add(LengthHistogram.of(0, simulator.spanningReads(each))));
    return counts(specimen.name(), loci, lengths, false);
  }

  private SampleCounts part(SampleCounts whole, BitSet dealt) {
    Histograms lengths = new Histograms();
    dealt.stream().forEach(i -> lengths.add(whole.fragments().get(i)));
    return counts(whole.provenance().source(), dealt.stream().mapToObj(loci::get).toList(), lengths, true);
  }

  private static SampleCounts counts(String name, List<Locus> loci, Histograms lengths, boolean isPartial) {
    Provenance origin = new Provenance(name, GENOME, 100, "", ReadSketch.EMPTY, 0, isPartial);
    return new SampleCounts(loci, true, lengths, lengths, lengths, origin, List.of());
  }
}
