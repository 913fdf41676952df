/** Shows which tiles a model attends to, and which make a bag's variance. */
@NullMarked
package org.slipstream.learn.explain;

import org.jspecify.annotations.NullMarked;
