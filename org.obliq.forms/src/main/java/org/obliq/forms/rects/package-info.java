/** What the library {@code rects} keeps, without AWT. */
package org.obliq.forms.rects;
