/** The text of a form: S-expressions, macros, and the files that they name. */
package org.obliq.forms.description;
