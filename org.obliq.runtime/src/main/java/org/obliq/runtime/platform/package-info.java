/**
 * All that makes two runs of a program differ: threads, clocks, randomness, connections, and
 * garbage collection. The rest of the runtime reaches them only through a {@link
 * org.obliq.runtime.platform.Platform}, and never waits while it holds a Java monitor.
 */
package org.obliq.runtime.platform;
