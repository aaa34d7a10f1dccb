/**
 * Many processes in one JVM, of which one thread runs at a time. Time is virtual, connections are
 * queues, and files are in memory. A {@link org.obliq.runtime.platform.simulated.Director} makes
 * every choice, so the same choices give the same run.
 */
package org.obliq.runtime.platform.simulated;
