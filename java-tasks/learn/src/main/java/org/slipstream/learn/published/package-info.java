/** Other groups' MSI models, read from their own files into our networks. */
@NullMarked
package org.slipstream.learn.published;

import org.jspecify.annotations.NullMarked;
