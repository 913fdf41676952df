/** Tokenizers for text prompts. Not part of the public API. */
@NullMarked
package org.slipstream.embed.text;

import org.jspecify.annotations.NullMarked;
