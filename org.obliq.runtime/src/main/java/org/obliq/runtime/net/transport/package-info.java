/**
 * Authenticated WebSocket connections, for sites, name servers and debug agents alike.
 * Java-WebSocket does the handshake and the framing; the threads and the limits are ours, since its
 * server can stall and its queues have no bound.
 */
package org.obliq.runtime.net.transport;
