/** Downloads from the Hugging Face hub. Not part of the public API. */
@NullMarked
package org.slipstream.embed.hub;

import org.jspecify.annotations.NullMarked;
