/** Turns drawings into pixels with Java2D, for a window or a PNG file. It opens no window. */
package org.obliq.forms.raster;
