/**
 * Other sites, and the lanes that carry messages to them exactly once. It dials, mends connections,
 * and decides when a peer is lost; what the messages mean is for the packages above.
 */
package org.obliq.runtime.net.peers;
