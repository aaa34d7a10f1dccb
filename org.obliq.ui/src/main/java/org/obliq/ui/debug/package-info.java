/** Eclipse's debug model, on a debug session. */
package org.obliq.ui.debug;
