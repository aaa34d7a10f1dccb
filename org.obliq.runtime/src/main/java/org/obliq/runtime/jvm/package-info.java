/** The library java: Obliq programs that use Java's classes. */
package org.obliq.runtime.jvm;
