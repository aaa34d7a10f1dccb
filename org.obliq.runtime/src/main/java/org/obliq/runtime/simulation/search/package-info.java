/** Tries seeds until a run fails, and shrinks that run. */
package org.obliq.runtime.simulation.search;
