/**
 * Sites talking to sites. {@link org.obliq.runtime.net.Network} is the way in; docs/protocol.md
 * describes what goes over the wire.
 */
package org.obliq.runtime.net;
