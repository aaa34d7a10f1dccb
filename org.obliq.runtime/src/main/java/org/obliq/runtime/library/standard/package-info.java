/** The libraries that every site has. */
package org.obliq.runtime.library.standard;
