/** What happened in a run, in the words of its source. */
package org.obliq.runtime.simulation.story;
