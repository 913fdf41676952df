/** Reads patients' bags, labels and survival from tables, samplesheets and results. */
@NullMarked
package org.slipstream.learn.data;

import org.jspecify.annotations.NullMarked;
