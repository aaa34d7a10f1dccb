/** The colours and fonts of tokens, and their preference page. */
package org.obliq.ui.colour;
