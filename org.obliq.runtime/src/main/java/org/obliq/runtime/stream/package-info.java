/** Readers, writers, and the enablers through which a program reaches files and processes. */
package org.obliq.runtime.stream;
