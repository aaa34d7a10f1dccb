/**
 * One debugger for many sites, for any editor. Start at {@link
 * org.obliq.debug.session.DebugSession}.
 */
package org.obliq.debug.session;
