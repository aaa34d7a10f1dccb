/**
 * Obliq's threads, and what they synchronize with. It is one layer with {@code value}: threads and
 * mutexes are values, and every operation on a value is given the thread that does it.
 */
package org.obliq.runtime.thread;
