/** MAg and its baselines: from tiles' MSI scores to patients' calls. */
@NullMarked
package org.slipstream.learn.aggregate;

import org.jspecify.annotations.NullMarked;
