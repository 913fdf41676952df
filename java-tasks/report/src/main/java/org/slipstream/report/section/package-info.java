/** Parts of the page that show what a step wrote: the comparison of models and the analyses. */
@NullMarked
package org.slipstream.report.section;

import org.jspecify.annotations.NullMarked;
