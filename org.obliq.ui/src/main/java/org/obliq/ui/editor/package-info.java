/** The text editor, on the language service. */
package org.obliq.ui.editor;
