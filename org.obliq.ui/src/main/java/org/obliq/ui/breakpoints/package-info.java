/** Breakpoints as Eclipse keeps them, and the ways to set them. */
package org.obliq.ui.breakpoints;
