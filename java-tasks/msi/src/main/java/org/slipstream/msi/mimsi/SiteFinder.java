package org.slipstream.msi.mimsi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.mimsi.Site;
import org.slipstream.core.table.ListReader;
import org.slipstream.core.table.Row;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Region;

/** Finds the sites that a user names among those of a case. */
public final class SiteFinder {
  private static final Pattern SITE =
      Pattern.compile("\\s*([^\\s,]+)\\s*[,:]\\s*(\\d{1,18})\\s*[,-]\\s*(\\d{1,18})\\s*");

  private final List<Site> sites;
  private final Map<Site, Integer> positions = new HashMap<>();

  public SiteFinder(List<Site> sites) {
    this.sites = sites;
    for (int i = 0; i < sites.size(); i++) {
      positions.putIfAbsent(withPlainContig(sites.get(i)), i);
    }
  }

  private static Site withPlainContig(Site site) {
    return new Site(Contigs.key(site.contig()), site.start(), site.end());
  }

  /** The position of a site written as {@code chr,start,end} or {@code chr:start-end}. */
  public int find(String text) {
    Matcher parts = SITE.matcher(text);
    if (!parts.matches()) {
      throw new InputException("\"" + text + "\" is not a site; write chromosome,start,end");
    }
    return find(
        new Site(parts.group(1), Long.parseLong(parts.group(2)), Long.parseLong(parts.group(3))));
  }

  private int find(Site site) {
    Site wanted = withPlainContig(site);
    Integer position = positions.get(wanted);
    if (position != null) {
      return position;
    }
    String nearest =
        sites.stream()
            .filter(other -> Contigs.key(other.contig()).equals(wanted.contig()))
            .min((a, b) -> Long.compare(distance(a, site), distance(b, site)))
            .map(other -> "; the nearest that has one is " + other)
            .orElse("");
    throw new InputException(
        "site " + site + " has no vector, for want of reads or of a place in the list" + nearest);
  }

  private static long distance(Site one, Site other) {
    return Math.abs(one.start() - other.start());
  }

  /** The positions of a list's sites: chromosome, start and end a row, under an optional header. */
  public List<Integer> findListed(Path list) {
    List<Row> rows = new ArrayList<>();
    ListReader.forEach(list, cells -> cells.size() >= 3 && hasNumbers(cells), rows::add);
    Problems problems = new Problems();
    List<Integer> found = new ArrayList<>();
    for (Row row : rows) {
      boolean header = found.isEmpty() && !hasNumbers(row.cells());
      if (!header) {
        found.add(problems.getOr(() -> find(row), -1));
      }
    }
    problems.throwIfAny();
    if (found.isEmpty()) {
      throw new InputException(list, "lists no sites; write chromosome,start,end on each line");
    }
    return found;
  }

  private static boolean hasNumbers(List<String> cells) {
    return cells.stream().skip(1).limit(2).anyMatch(cell -> cell.matches("[0-9].*"));
  }

  private int find(Row row) {
    if (row.cells().size() < 3) {
      throw row.error("is not a site; write chromosome,start,end");
    }
    Site site = new Site(Region.contigIn(row, 0), row.integer(1), row.integer(2));
    try {
      return find(site);
    } catch (InputException absent) {
      throw row.error(String.valueOf(absent.getMessage()));
    }
  }
}
