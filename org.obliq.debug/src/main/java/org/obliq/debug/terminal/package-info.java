/** A front end with the commands of gdb. Whoever runs it reads the lines. */
package org.obliq.debug.terminal;
