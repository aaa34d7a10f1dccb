/** The Debug Adapter Protocol over a session. Only this package knows that protocol. */
package org.obliq.debug.dap;
