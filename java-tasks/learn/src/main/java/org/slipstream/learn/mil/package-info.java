/** Multiple-instance networks: attention, deep sets, variance pooling, graphs and a transformer. */
@NullMarked
package org.slipstream.learn.mil;

import org.jspecify.annotations.NullMarked;
