/**
 * The default caller's model. {@link RepeatPrior} says what a repeat of some length does in anyone,
 * {@link StableLengths} what this locus does in stable samples, and {@link LibraryNoise} what this
 * library does at all loci. {@link Tail} joins the three into an expectation, {@link ShiftTest}
 * weighs a tumour's reads against it, and {@link Instability} pools the loci.
 */
@NullMarked
package org.slipstream.msi.shift;

import org.jspecify.annotations.NullMarked;
