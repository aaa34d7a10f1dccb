package org.obliq.runtime.simulation.schedule;

/**
 * How long a run is expected to be: in steps, and in those at which a fault can make a difference.
 */
public record Horizon(long steps, long events) {}
