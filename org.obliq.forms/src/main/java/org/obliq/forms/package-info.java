/**
 * The {@code color} and {@code form} libraries. A FormsVBT text is read by {@code description} and
 * built into a tree of parts by {@code model}, which holds all of a form's state. Only {@code
 * swing} draws, and it is loaded when a form is first shown.
 */
package org.obliq.forms;
