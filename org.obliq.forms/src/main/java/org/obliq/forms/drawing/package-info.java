/**
 * Pictures as plain data, without AWT. A {@link org.obliq.forms.drawing.Surface} gives a {@link
 * org.obliq.forms.drawing.Drawing}, whose figures serve alike for a window, for a file, and to tell
 * what lies at a point.
 */
package org.obliq.forms.drawing;
