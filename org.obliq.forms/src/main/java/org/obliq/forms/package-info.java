/**
 * The libraries for windows, and the values that they show. A FormsVBT text is read by {@code
 * description} and built into a tree of parts by {@code model}, which holds all of a form's state.
 * {@code scene} holds a graph and {@code rects} a list of rectangles; each gives a {@code drawing},
 * and is shown as a form of one part. Only {@code raster} and {@code swing} use AWT, and they are
 * loaded when something is first painted.
 */
package org.obliq.forms;
