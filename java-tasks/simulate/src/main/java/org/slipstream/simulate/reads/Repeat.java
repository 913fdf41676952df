package org.slipstream.simulate.reads;

/**
 * One microsatellite of a {@link Panel}.
 *
 * @param index its place in the panel, from 0
 * @param contig the index of its contig
 * @param start its first base, from 0
 * @param copies how often the reference repeats the unit
 */
public record Repeat(int index, int contig, int start, String unit, int copies) {
  public int end() {
    return start + unit.length() * copies;
  }

  String contigName() {
    return Panel.contigName(contig);
  }
}
