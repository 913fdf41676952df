/** The linear model on a bag's mean features, and its blend with the networks. */
@NullMarked
package org.slipstream.learn.linear;

import org.jspecify.annotations.NullMarked;
