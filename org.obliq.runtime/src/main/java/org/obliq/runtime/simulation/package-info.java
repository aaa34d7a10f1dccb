/**
 * Runs all the sites of a program on the simulated platform, and judges the run. Start at {@link
 * org.obliq.runtime.simulation.Run}.
 */
package org.obliq.runtime.simulation;
