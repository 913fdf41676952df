import java.io.IOException;
import java.util.zip.GZIPInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.ReadSketch;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.loci.Locus;
/** A table of real histograms, as counts. Libraries of one table share one list of loci. */
final class RealLengths {
  final Map<String, SampleCounts> libraries = new LinkedHashMap<>();

  /** Each library's other columns, such as its status. */
  final Map<String, Map<String, String>> facts = new HashMap<>();

  RealLengths(Path file) throws IOException {
    InputStream bytes = Files.newInputStream(file);
    List<String> lines;
    try (InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes) {
      lines = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
    String[] header = lines.get(0).split("\t");
    Map<String, Locus> loci = new LinkedHashMap<>();
    Map<String, Map<String, LengthHistogram>> lengths = new LinkedHashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      loci.putIfAbsent(cells[1], locus(cells, loci.size()));
      lengths.computeIfAbsent(cells[0], name -> new HashMap<>()).put(cells[1], histogram(cells[6]));
      for (int i = 7; i < header.length; i++) {
        facts.computeIfAbsent(cells[0], name -> new HashMap<>()).put(header[i], cells[i]);
      }
    }
    lengths.forEach(
        (name, own) -> {
          Histograms all = new Histograms();
          loci.keySet().forEach(locus -> all.add(own.getOrDefault(locus, LengthHistogram.EMPTY)));
          Provenance source = new Provenance(name, new Contigs(List.of()), 100, name, ReadSketch.EMPTY);
          libraries.put(name, new SampleCounts(List.copyOf(loci.values()), false, all, all, all, source, List.of()));
        });
  }

  /** Loci that are named rather than placed get a place of their own. */
  private static Locus locus(String[] cells, int number) {
    String[] place = cells[1].split("_");
    boolean isPlaced = place.length == 2;
    return new Locus(
        isPlaced ? place[0] : "panel",
        isPlaced ? Integer.parseInt(place[1]) : 1000 * (number + 1),
        cells[2], Integer.parseInt(cells[3]), cells[4], cells[5]);
  }

  private static LengthHistogram histogram(String text) {
    int[] counts = new int[LengthHistogram.LONGEST];
    for (String pair : text.split(" ")) {
      if (!pair.isEmpty()) {
        counts[Integer.parseInt(pair.split("=")[0])] = Integer.parseInt(pair.split("=")[1]);
      }
    }
    return LengthHistogram.of(0, counts);
  }

  String fact(String library, String column) {
    return facts.get(library).get(column);
  }
}
