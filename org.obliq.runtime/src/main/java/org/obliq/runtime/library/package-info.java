/**
 * How libraries are declared and found. An entry's name, type, doc line and code stand together,
 * and help, editors, the checker and the reference page all read them from there.
 */
package org.obliq.runtime.library;
