/** Launch configurations, and the processes and sessions that they start. */
package org.obliq.ui.launch;
