package org.slipstream.learn.aggregate;

/**
 * All that the aggregators know of a patient's tiles. Where only a histogram was given, there are 0
 * tiles and the mean and the quantile are NaN.
 *
 * @param histogram the tiles' shares by score
 * @param share of tiles that count as MSI
 */
public record ScoreSummary(
    int tiles, double[] histogram, double share, double mean, double upperQuantile) {}
