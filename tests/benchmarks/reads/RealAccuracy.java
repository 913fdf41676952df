import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.BaselineBuilder;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.BaselineScreen;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;
import org.slipstream.msi.call.SampleCall;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.SampleCounts;
/**
 * All four callers on real repeat lengths.
 *
 * <p>Arguments: the folder of histograms, MSIsensor-pro's public baseline, the number of random
 * draws of controls, and optionally the parts to run.
 */
public final class RealAccuracy {
  private final Path folder;
  private final int draws;
  private final Random random = new Random(1);

  /** A sample to call, with what it is compared with. */
  private record Trial(Controls controls, SampleCounts tumor, SampleCounts normal) {
    SampleCall call() {
      return new Caller(controls, Method.SLIPSTREAM).call("", tumor, normal);
    }
  }

  private RealAccuracy(Path folder, int draws) {
    this.folder = folder;
    this.draws = draws;
  }

  public static void main(String[] args) throws IOException {
    RealAccuracy benchmark = new RealAccuracy(Path.of(args[0]), Integer.parseInt(args[2]));
    String parts = args.length > 3 ? args[3] : "amplicons,pairs-of-markers,exomes,genomes,slices";
    System.out.println("Each cell: calls of MSI / MSS / indeterminate.\n");
    System.out.println("| Samples | Compared with | Default | mSINGS | MSIsensor | MSIsensor-pro |\n|---|---|---|---|---|---|");
    for (String part : parts.split(",")) {
      switch (part) {
        case "amplicons" -> benchmark.amplicons();
        case "pairs-of-markers" -> benchmark.pairsOfMarkers();
        case "exomes" -> benchmark.exomes(Controls.read(Path.of(args[1])));
        case "genomes" -> benchmark.genomes();
        case "slices" -> benchmark.slices();
        default -> throw new IllegalArgumentException(part);
      }
    }
  }

  private void amplicons() throws IOException {
    RealLengths data = new RealLengths(folder.resolve("amplicons.tsv"));
    for (String status : List.of("MSI", "MSS")) {
      String samples = status + " amplicons";
      row(samples, "20 controls", amplicons(data, status, 20, false));
      row(samples, "5 controls", amplicons(data, status, 5, false));
      row(samples, "Nothing", amplicons(data, status, 0, false));
      row(samples, "The cohort itself", ownCohort(data, status));
    }
    row("MSS amplicons", "Twin library", amplicons(data, "MSS", 0, true));
    row("MSS amplicons", "Twin and 20 controls", amplicons(data, "MSS", 20, true));
  }

  private List<Trial> amplicons(RealLengths data, String status, int controls, boolean withTwin) {
    List<Trial> trials = new ArrayList<>();
    data.libraries.forEach(
        (name, tumor) -> {
          if (!data.fact(name, "status").equals(status)) {
            return;
          }
          List<SampleCounts> stable = new ArrayList<>();
          SampleCounts twin = null;
          for (String other : data.libraries.keySet()) {
            if (data.fact(other, "tumour").equals(data.fact(name, "tumour"))) {
              twin = other.equals(name) ? twin : data.libraries.get(other);
            } else if (data.fact(other, "status").equals("MSS")) {
              stable.add(data.libraries.get(other));
            }
          }
          for (int draw = 0; draw < (controls == 0 ? 1 : draws); draw++) {
            trials.add(new Trial(drawn(stable, controls), tumor, withTwin ? twin : null));
          }
        });
    return trials;
  }

  private List<Trial> ownCohort(RealLengths data, String status) {
    BaselineBuilder builder = new BaselineBuilder();
    data.libraries.forEach((name, counts) -> builder.add(data.fact(name, "tumour"), counts));
    Baseline kept = BaselineScreen.ofTumors(builder.build(), 1).kept();
    return data.libraries.keySet().stream()
        .filter(name -> data.fact(name, "status").equals(status))
        .map(name -> new Trial(kept.without(data.fact(name, "tumour"), List.of()), data.libraries.get(name), null))
        .toList();
  }

  /** Each library cut down to two of its loci. */
  private void pairsOfMarkers() throws IOException {
    RealLengths data = new RealLengths(folder.resolve("amplicons.tsv"));
    for (String status : List.of("MSI", "MSS")) {
      for (int controls : new int[] {20, 0}) {
        List<Trial> trials = new ArrayList<>();
        for (Trial whole : amplicons(data, status, controls, false)) {
          for (int i = 0; i < (controls == 0 ? draws : 1); i++) {
            trials.add(new Trial(whole.controls(), twoLoci(whole.tumor()), null));
          }
        }
        row(status + " amplicons, two markers", controls == 0 ? "Nothing" : "20 controls", trials);
      }
    }
  }

  private SampleCounts twoLoci(SampleCounts whole) {
    List<Integer> covered = new ArrayList<>();
    IntStream.range(0, whole.loci().size()).filter(whole::covers).forEach(covered::add);
    Collections.shuffle(covered, random);
    List<Integer> two = covered.subList(0, Math.min(2, covered.size()));
    Histograms kept = new Histograms();
    for (int i = 0; i < whole.loci().size(); i++) {
      kept.add(whole.fragments().get(two.contains(i) ? i : -1));
    }
    return new SampleCounts(whole.loci(), false, kept, kept, kept, whole.provenance(), List.of());
  }

  private void exomes(Controls published) throws IOException {
    Collection<SampleCounts> exomes = new RealLengths(folder.resolve("exomes-msi.tsv")).libraries.values();
    row("MSI exomes", "The public baseline", exomes.stream().map(each -> new Trial(published, each, null)).toList());
    row("MSI exomes", "Nothing", exomes.stream().map(each -> alone(each, null)).toList());
    List<Trial> pairs = new ArrayList<>();
    for (String file : List.of("exome-pair.tsv", "exome-pair-strays.tsv")) {
      Map<String, SampleCounts> pair = new RealLengths(folder.resolve(file)).libraries;
      pairs.add(alone(pair.get("tumour"), pair.get("normal")));
    }
    row("MSI exome, chromosome 7", "Its normal", pairs);
    row("MSI exome, chromosome 7", "Nothing", pairs.stream().map(each -> alone(each.tumor(), null)).toList());
    row("Its normal", "Nothing", pairs.stream().map(each -> alone(each.normal(), null)).toList());
    row("Its normal", "The tumour (swapped)", pairs.stream().map(each -> alone(each.normal(), each.tumor())).toList());
  }

  private void genomes() throws IOException {
    List<SampleCounts> people = new ArrayList<>(new RealLengths(folder.resolve("genomes-stable.tsv.gz")).libraries.values());
    Collections.shuffle(people, random);
    int count = people.size();
    for (int controls : new int[] {20, 5, 1, 0}) {
      List<Trial> trials = new ArrayList<>();
      for (SampleCounts person : people.subList(0, count)) {
        trials.add(new Trial(drawn(others(people, person), controls), person, null));
      }
      row("Stable genomes", controls == 0 ? "Nothing" : controls + " controls", trials);
    }
    List<Trial> strangers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      strangers.add(alone(people.get(i), people.get((i + 1) % people.size())));
    }
    row("Stable genomes", "A stranger as normal", strangers);
    long noticed = strangers.parallelStream().filter(each -> each.call().summary().warnings().toString().contains("two different people")).count();
    System.out.printf("| | Strangers noticed | %d of %d | | | |%n", noticed, count);
  }

  private void slices() throws IOException {
    Map<String, SampleCounts> all = new RealLengths(folder.resolve("genome-slices.tsv")).libraries;
    List<Trial> pairs = new ArrayList<>();
    for (String pair : List.of("HCC1395-T HCC1395-N", "COLO829-T COLO829-N")) {
      SampleCounts first = all.get(pair.split(" ")[0]);
      SampleCounts second = all.get(pair.split(" ")[1]);
      pairs.add(alone(first, second));
      pairs.add(alone(second, first));
    }
    row("Stable genome slices", "The same person", pairs);
    row("Stable genome slices", "Nothing", all.values().stream().map(each -> alone(each, null)).toList());
  }

  private static List<SampleCounts> others(List<SampleCounts> people, SampleCounts person) {
    return people.stream().filter(each -> each != person).toList();
  }

  private static Trial alone(SampleCounts tumor, SampleCounts normal) {
    return new Trial(Controls.none(), tumor, normal);
  }

  private Controls drawn(List<SampleCounts> stable, int count) {
    List<SampleCounts> shuffled = new ArrayList<>(stable);
    Collections.shuffle(shuffled, random);
    BaselineBuilder builder = new BaselineBuilder();
    shuffled.subList(0, count).forEach(each -> builder.add("", each));
    return count == 0 ? Controls.none() : builder.build();
  }

  private static void row(String samples, String comparedWith, List<Trial> trials) {
    List<SampleCall> calls = trials.parallelStream().map(Trial::call).toList();
    StringJoiner cells = new StringJoiner(" | ", "| ", " |").add(samples).add(comparedWith);
    for (Method method : Method.values()) {
      StringJoiner cell = new StringJoiner(" / ");
      for (MsiStatus status : List.of(MsiStatus.MSI, MsiStatus.MSS, MsiStatus.INDETERMINATE)) {
        cell.add(Long.toString(calls.stream().filter(each -> each.statusBy(method) == status).count()));
      }
      cells.add(cell.toString());
    }
    System.out.println(cells);
  }
}
