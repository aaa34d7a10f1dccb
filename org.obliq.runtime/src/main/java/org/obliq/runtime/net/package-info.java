/**
 * How a site is told to join the network. The packages below are the network itself: {@code
 * net.site.Network} is the way in, and docs/protocol.md describes what goes over the wire.
 */
package org.obliq.runtime.net;
