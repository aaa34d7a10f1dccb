/** The Obliq runtime. {@link org.obliq.runtime.Site} is where a tour of it starts. */
package org.obliq.runtime;
