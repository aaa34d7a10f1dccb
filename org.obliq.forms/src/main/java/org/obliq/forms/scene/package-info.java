/**
 * What the library {@code graph} keeps and animates, without AWT. Start at {@link
 * org.obliq.forms.scene.Scene}. An element has the state that a program has given it, and the one
 * that is drawn, which lags behind until an {@link org.obliq.forms.scene.Animation} has played.
 */
package org.obliq.forms.scene;
