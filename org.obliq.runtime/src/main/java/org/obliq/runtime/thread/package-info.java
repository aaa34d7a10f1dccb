/** Obliq's threads, and the mutexes and conditions that they wait on. */
package org.obliq.runtime.thread;
