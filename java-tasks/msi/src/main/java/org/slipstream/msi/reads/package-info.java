/** Indexed, parallel traversal of the reads at loci, in BAM and CRAM files. */
@NullMarked
package org.slipstream.msi.reads;

import org.jspecify.annotations.NullMarked;
