/** Where in a code tree a thread can stop. Agents and sessions must agree on that. */
package org.obliq.debug.source;
