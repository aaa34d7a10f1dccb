package org.obliq.runtime.simulation.schedule;

/**
 * An action, tied to a point in one thread's own progress rather than to the run's. So it keeps its
 * meaning when others are taken out of a schedule.
 *
 * @param occurrence how often a task has come up at that point before
 */
public record Deviation(long point, int occurrence, Action action) {}
