package org.slipstream.mimsi.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.mimsi.CaseFiles;
import org.slipstream.core.mimsi.CaseVectors;
import org.slipstream.core.mimsi.SampledBag;
import org.slipstream.msi.mimsi.LocusPictures;
import org.slipstream.msi.mimsi.SiteFinder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Draw MiMSI's read vectors as heat maps in a PDF, a page for each site.",
    footer =
        "%nA page has a heat map for each channel of one sampling, tumour above normal. Keys show the values before standardising.")
final class VisualizeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--vector",
      required = true,
      paramLabel = "FILE",
      description = "A case's *_data.npy.")
  private Path vector;

  @Option(
      names = "--locations",
      paramLabel = "FILE",
      description = "Its *_locations.npy (default: the one beside it).")
  private @Nullable Path locations;

  @Option(
      names = "--site",
      paramLabel = "CHR,START,END",
      description = "A site to draw; may be repeated (default: all sites).")
  private List<String> sites = new ArrayList<>();

  @Option(names = "--site-list", paramLabel = "FILE", description = "Sites to draw, one a line.")
  private @Nullable Path siteList;

  @Option(
      names = "--coverage",
      paramLabel = "N",
      description = "Reads to draw of each sample (default: ${DEFAULT-VALUE}).")
  private int coverage = 100;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the reads (default: ${DEFAULT-VALUE}).")
  private long seed = 2;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "NAME",
      description = "Writes NAME.pdf.")
  private String output;

  @Override
  public void run() {
    if (coverage < 1 || coverage > SampledBag.MOST_COVERAGE) {
      throw new InputException("--coverage must be from 1 to " + SampledBag.MOST_COVERAGE);
    }
    CaseVectors vectors =
        CaseVectors.read(vector, locations == null ? CaseFiles.locationsBeside(vector) : locations);
    if (vectors.sites().isEmpty()) {
      throw new InputException(vector, "holds no locus to draw");
    }
    List<Integer> chosen = chosen(vectors);
    Path pdf = Path.of(output.toLowerCase(Locale.ROOT).endsWith(".pdf") ? output : output + ".pdf");
    new LocusPictures(vectors, coverage, seed).write(pdf, chosen);
    spec.commandLine()
        .getOut()
        .printf("Drew %d of %d sites: %s%n", chosen.size(), vectors.sites().size(), pdf);
  }

  private List<Integer> chosen(CaseVectors vectors) {
    if (sites.isEmpty() && siteList == null) {
      return IntStream.range(0, vectors.sites().size()).boxed().toList();
    }
    SiteFinder finder = new SiteFinder(vectors.sites());
    List<Integer> chosen = new ArrayList<>(sites.stream().map(finder::find).toList());
    if (siteList != null) {
      chosen.addAll(finder.findListed(siteList));
    }
    return chosen;
  }
}
