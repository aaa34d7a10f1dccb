/** What begins and ends with the bundle. */
package org.obliq.ui.startup;
