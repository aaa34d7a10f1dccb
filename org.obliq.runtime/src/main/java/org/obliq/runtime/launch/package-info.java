/** Starts programs as processes, one a site, that find each other and end together. */
package org.obliq.runtime.launch;
