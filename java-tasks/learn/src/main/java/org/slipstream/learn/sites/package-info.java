/** Removes a hospital's mark from features, and tells slides unlike the training slides. */
@NullMarked
package org.slipstream.learn.sites;

import org.jspecify.annotations.NullMarked;
