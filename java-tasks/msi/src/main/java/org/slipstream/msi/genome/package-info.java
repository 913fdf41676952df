/** Reference genomes, contig names and target regions. */
@NullMarked
package org.slipstream.msi.genome;

import org.jspecify.annotations.NullMarked;
