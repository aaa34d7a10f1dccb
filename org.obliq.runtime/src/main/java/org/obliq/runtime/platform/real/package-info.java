/** The platform of a real process: Java's threads and clocks, and WebSocket over TCP or TLS. */
package org.obliq.runtime.platform.real;
