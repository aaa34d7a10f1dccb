/** A form as a tree of parts, with all its state and behavior and nothing of a display. */
package org.obliq.forms.model;
