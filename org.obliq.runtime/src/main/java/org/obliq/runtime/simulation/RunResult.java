package org.obliq.runtime.simulation;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.simulation.schedule.Horizon;

/**
 * How a run has ended.
 *
 * @param status that of {@code obliq up}
 * @param finding the first thing that went wrong
 * @param refused what the program wanted from outside, if that ended the run
 * @param steps as they count against the bound
 */
public record RunResult(
    int status, @Nullable Finding finding, @Nullable String refused, Horizon length, long steps) {}
