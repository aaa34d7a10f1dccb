/** Colors as values, and their names. */
package org.obliq.forms.color;
