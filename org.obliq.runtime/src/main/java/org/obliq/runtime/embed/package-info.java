/** Obliq inside a Java program. {@link org.obliq.runtime.embed.Obliq} is the way in. */
package org.obliq.runtime.embed;
