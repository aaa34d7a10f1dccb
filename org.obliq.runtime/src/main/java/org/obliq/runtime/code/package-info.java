/** The code tree, its sources, and the interface to the parser. Depends on no other package. */
package org.obliq.runtime.code;
