/** The JSON-RPC protocol between a site's agent and a debug session. See docs/debug-protocol.md. */
package org.obliq.debug.protocol;
