/**
 * A site, and how it is set up. With {@code library} it is one layer, since the released API ties
 * the two: options take libraries, and a library's code is given the site. ARCHITECTURE.md has the
 * other layers.
 */
package org.obliq.runtime;
