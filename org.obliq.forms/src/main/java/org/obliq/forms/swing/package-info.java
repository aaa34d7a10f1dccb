/** Shows forms with Swing. All but {@code Display} runs on the event thread. */
package org.obliq.forms.swing;
