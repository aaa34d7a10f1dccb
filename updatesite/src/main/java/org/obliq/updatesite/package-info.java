/** Builds the p2 repository, by running Eclipse's own publisher. */
package org.obliq.updatesite;
