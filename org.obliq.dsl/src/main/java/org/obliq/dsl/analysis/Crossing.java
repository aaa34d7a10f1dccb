package org.obliq.dsl.analysis;

/**
 * An operation that is known to cross the network.
 *
 * @param site where it goes, or empty for a closure's own note
 * @param description whole sentences, for a hover
 */
public record Crossing(int start, int end, String site, String description) {}
