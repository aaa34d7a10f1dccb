/**
 * The debugger's part inside a site. The {@link org.obliq.debug.agent.Tracker} follows threads at
 * all times; while a session is attached, a {@link org.obliq.debug.agent.Control} stops them.
 */
package org.obliq.debug.agent;
