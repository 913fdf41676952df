import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.BaselineBuilder;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.ReadCounter;
import org.slipstream.msi.count.ReadSketch;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.simulate.reads.Panel;
import org.slipstream.simulate.reads.ReadSimulator;
import org.slipstream.simulate.reads.Specimen;

/**
 * Every caller's sensitivity and specificity on simulated cohorts, by purity and depth.
 *
 * <p>Arguments: {@code histograms|bam SEED PANELS PATIENTS_PER_PANEL DEPTHS PURITIES}, the last two
 * separated by commas. {@code bam} writes and counts every sample's reads; {@code histograms} takes
 * the simulator's true lengths, which is far quicker. {@code REAL_NOISE=true} in the environment adds
 * the noise of real libraries.
 */
public final class Accuracy {
  private static final boolean REAL_NOISE = "true".equals(System.getenv("REAL_NOISE"));
  private static final int LOCI = 50;
  private static final int CONTROLS = 20;
  private static final double SPECIFICITY = 0.99;

  private record Column(
      String name, double threshold, Function<Calls, Double> score, Function<Calls, MsiStatus> own) {
    boolean callsMsi(Calls calls) {
      return own != null ? own.apply(calls) == MsiStatus.MSI : scoreOf(calls) > threshold;
    }

    double scoreOf(Calls calls) {
      Double value = score.apply(calls);
      return value == null ? -1 : value;
    }
  }

  private record Calls(ReadsCall tumorOnly, ReadsCall paired, ReadsCall both, ReadsCall alone) {}

  private static final List<Column> COLUMNS =
      List.of(
          ours("Ours, baseline", Calls::tumorOnly),
          ours("Ours, normal", Calls::paired),
          ours("Ours, both", Calls::both),
          ours("Ours, nothing", Calls::alone),
          other("mSINGS", Method.MSINGS),
          other("MSIsensor", Method.MSISENSOR),
          other("MSIsensor-pro", Method.MSISENSOR_PRO));

  private static Column ours(String name, Function<Calls, ReadsCall> call) {
    return new Column(name, 0, null, calls -> call.apply(calls).status());
  }

  private static Column other(String name, Method method) {
    return new Column(
        name, method.threshold(), calls -> calls.both().otherScores().get(method.toString()), null);
  }

  /** One panel at one depth, with its baseline and its patients' normals. */
  private static final class Assay {
    private final long seed;
    private final double depth;
    private final Path folder;
    private final Panel panel;
    private final LocusList loci;
    private final Baseline baseline;
    private final List<SampleCounts> normals;

    Assay(long seed, double depth, int patients, boolean throughBam) throws IOException {
      this.seed = seed;
      this.depth = depth;
      panel = new Panel(seed, LOCI);
      Path list = Files.createTempFile("loci", ".tsv");
      panel.writeLoci(list);
      loci = LocusList.read(list, null);
      Files.delete(list);
      folder = throughBam ? list.getParent() : null;
      BaselineBuilder builder = new BaselineBuilder();
      normals("control", CONTROLS).forEach(control -> builder.add("", control));
      baseline = builder.build();
      normals = normals("patient", patients);
    }

    private List<SampleCounts> normals(String kind, int count) {
      return IntStream.range(0, count)
          .parallel()
          .mapToObj(i -> count(Specimen.normal(seed, kind + i, depth)))
          .toList();
    }

    List<Calls> call(boolean msi, Function<Integer, Double> purity) {
      Caller withBaseline = new Caller(baseline, Method.SLIPSTREAM);
      Caller without = new Caller(Controls.none(), Method.SLIPSTREAM);
      return IntStream.range(0, normals.size())
          .parallel()
          .mapToObj(
              i -> {
                SampleCounts tumor =
                    count(Specimen.tumor(seed, "patient" + i, msi, purity.apply(i), depth));
                return new Calls(
                    withBaseline.call("", tumor, null).summary(),
                    without.call("", tumor, normals.get(i)).summary(),
                    withBaseline.call("", tumor, normals.get(i)).summary(),
                    without.call("", tumor, null).summary());
              })
          .toList();
    }

    private SampleCounts count(Specimen specimen) {
      ReadSimulator simulator = new ReadSimulator(panel, specimen.withRealNoise(REAL_NOISE));
      if (folder != null) {
        return countBam(simulator);
      }
      Histograms lengths = new Histograms();
      panel.repeats().forEach(each -> lengths.add(LengthHistogram.of(0, simulator.spanningReads(each))));
      Provenance none = new Provenance(specimen.name(), new Contigs(List.of()), 100, "", ReadSketch.EMPTY);
      return new SampleCounts(loci.loci(), false, lengths, lengths, lengths, none, List.of());
    }

    private SampleCounts countBam(ReadSimulator simulator) {
      try {
        Path bam = Files.createTempFile(folder, "sample", ".bam");
        simulator.writeBam(bam);
        SampleCounts counts = new ReadCounter(loci, null, false, 1).count(bam);
        Files.delete(bam);
        Files.delete(Path.of(bam + ".bai"));
        return counts;
      } catch (IOException problem) {
        throw new UncheckedIOException(problem);
      }
    }
  }

  public static void main(String[] args) throws IOException {
    double[] purities = numbers(args[5]);
    System.out.println(
        "| Depth | Tumours | "
            + String.join(" | ", COLUMNS.stream().map(Column::name).toList())
            + " |\n|---|---|"
            + "---|".repeat(COLUMNS.size()));
    for (double depth : numbers(args[4])) {
      List<Assay> assays = new ArrayList<>();
      for (int i = 0; i < Integer.parseInt(args[2]); i++) {
        long seed = Long.parseLong(args[1]) + i;
        assays.add(new Assay(seed, depth, Integer.parseInt(args[3]), args[0].equals("bam")));
      }
      List<Calls> stable = new ArrayList<>();
      assays.forEach(assay -> stable.addAll(assay.call(false, i -> 0.1 + 0.1 * (i % 8))));
      row(depth, "MSS: specificity", column -> specificity(column, stable));
      for (double purity : purities) {
        List<Calls> unstable = new ArrayList<>();
        assays.forEach(assay -> unstable.addAll(assay.call(true, i -> purity / 100)));
        row(depth, "MSI, %.0f%% pure".formatted(purity), column -> sensitivity(column, unstable, stable));
      }
    }
  }

  /** For ours, in brackets, the share that is called MSS rather than indeterminate. */
  private static String specificity(Column column, List<Calls> stable) {
    String cell = "%.3f".formatted(1 - share(stable, column::callsMsi));
    return column.own() == null
        ? cell
        : cell + " (%.2f)".formatted(share(stable, each -> column.own().apply(each) == MsiStatus.MSS));
  }

  /**
   * In brackets: for ours, the share that is called MSS; for the others, the sensitivity at the
   * lowest cut-off that suits these very stable tumours.
   */
  private static String sensitivity(Column column, List<Calls> unstable, List<Calls> stable) {
    String cell = "%.2f".formatted(share(unstable, column::callsMsi));
    if (column.own() != null) {
      return cell + " (%.2f)".formatted(share(unstable, each -> column.own().apply(each) == MsiStatus.MSS));
    }
    double[] scores = stable.stream().mapToDouble(column::scoreOf).sorted().toArray();
    double cutOff = Math.max(0, scores[(int) Math.ceil(SPECIFICITY * scores.length) - 1]);
    return cell + " (%.2f)".formatted(share(unstable, each -> column.scoreOf(each) > cutOff));
  }

  private static double share(List<Calls> calls, Function<Calls, Boolean> test) {
    return (double) calls.stream().filter(test::apply).count() / calls.size();
  }

  private static void row(double depth, String what, Function<Column, String> cell) {
    System.out.printf(
        "| %.0f× | %s | %s |%n", depth, what, String.join(" | ", COLUMNS.stream().map(cell).toList()));
  }

  private static double[] numbers(String list) {
    return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
  }
}
