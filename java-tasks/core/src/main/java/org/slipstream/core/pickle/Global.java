package org.slipstream.core.pickle;

/** A Python class or function that a pickle names, such as {@code collections.OrderedDict}. */
public record Global(String name) {}
