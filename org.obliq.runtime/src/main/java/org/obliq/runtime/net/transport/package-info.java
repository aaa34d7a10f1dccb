/**
 * What a connection between processes is, whichever platform makes it: authenticated, in order, and
 * of whole messages.
 */
package org.obliq.runtime.net.transport;
