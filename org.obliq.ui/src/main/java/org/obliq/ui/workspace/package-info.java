/** Projects and their files: the nature, the builder, and the way from a path to an editor. */
package org.obliq.ui.workspace;
