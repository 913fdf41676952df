import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.io.Json;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;

/** Enlarge OUTDIR PATIENTS NEW: repeats a finished run's patients, linking to their results. */
public final class Enlarge {
  private static final String OUTCOMES = "pipeline_info/outcomes.tsv";

  private final ResultsFolder from;
  private final ResultsFolder to;
  private final Map<String, List<Outcome>> outcomesById;
  private final List<Outcome> outcomes = new ArrayList<>();

  private Enlarge(Path from, Path to) {
    this.from = new ResultsFolder(from.toAbsolutePath());
    this.to = new ResultsFolder(to);
    outcomesById =
        Outcome.read(from.resolve(OUTCOMES)).stream().collect(Collectors.groupingBy(Outcome::id));
  }

  public static void main(String[] args) throws IOException {
    new Enlarge(Path.of(args[0]), Path.of(args[2])).write(Integer.parseInt(args[1]));
  }

  private void write(int patients) throws IOException {
    Cohort cohort = Cohort.read(from.cohort());
    List<List<CohortRow>> originals = List.copyOf(cohort.byPatient().values());
    List<CohortRow> rows = new ArrayList<>();
    for (int patient = 0; patient < patients; patient++) {
      for (CohortRow row : originals.get(patient % originals.size())) {
        rows.add(copy(row, "-" + patient));
      }
    }
    new Cohort(rows, true, List.of()).write(to.cohort());
    outcomes.addAll(outcomesById.get(Outcome.COHORT));
    Outcome.write(to.root().resolve(OUTCOMES), outcomes);
    writeCard(patients);
  }

  private CohortRow copy(CohortRow row, String suffix) throws IOException {
    return new CohortRow(
        row.row(),
        row.patient() + suffix,
        copy(row.tumor(), "reads", suffix),
        copy(row.normal(), "reads", suffix),
        row.control(),
        copy(row.slide(), "slides", suffix),
        null,
        null,
        null,
        row.label(),
        null,
        row.site(),
        null,
        null);
  }

  private InputFile copy(InputFile input, String kind, String suffix) throws IOException {
    if (input == null) {
      return null;
    }
    String id = input.id() + suffix;
    Path link = Files.createDirectories(to.root().resolve(kind)).resolve(id);
    if (!Files.isSymbolicLink(link)) {
      Files.createSymbolicLink(link, from.root().resolve(kind).resolve(input.id()));
    }
    for (Outcome outcome : outcomesById.get(input.id())) {
      outcomes.add(new Outcome(id, outcome.step(), outcome.state(), outcome.message()));
    }
    return new InputFile(id, input.given(), input.location());
  }

  /** The curves get a point for each patient, as they would have in so large a cohort. */
  private void writeCard(int patients) throws IOException {
    ObjectNode card = (ObjectNode) Json.readTree(from.modelCard());
    JsonNode originals = card.path("held_out");
    ArrayNode heldOut = card.putArray("held_out");
    for (int i = 0; i < patients; i++) {
      ObjectNode copy = originals.get(i % originals.size()).deepCopy();
      heldOut.add(copy.put("probability", copy.path("probability").asDouble() * (1 - i * 1e-7)));
    }
    Files.createDirectories(to.models());
    Json.mapper().writeValue(to.modelCard().toFile(), card);
  }
}
