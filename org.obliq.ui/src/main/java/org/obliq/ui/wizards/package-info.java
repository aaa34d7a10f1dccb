/** New projects and files. */
package org.obliq.ui.wizards;
