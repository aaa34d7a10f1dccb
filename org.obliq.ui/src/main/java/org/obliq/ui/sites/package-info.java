/** The view that draws a thread's hops between sites. */
package org.obliq.ui.sites;
