/** Renaming, and the search for references. */
package org.obliq.ui.refactor;
