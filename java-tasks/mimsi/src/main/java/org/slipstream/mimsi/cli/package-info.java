/**
 * MiMSI's five commands. They are built on three packages that release 0.1.0 made public, and that
 * therefore stay in its jars: {@code core.mimsi} (files), {@code msi.mimsi} (reads to vectors) and
 * {@code learn.mimsi} (the network).
 */
@NullMarked
package org.slipstream.mimsi.cli;

import org.jspecify.annotations.NullMarked;
