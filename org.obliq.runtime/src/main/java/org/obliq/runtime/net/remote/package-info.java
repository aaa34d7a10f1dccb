/** What stands at this site for each kind of value at another: every operation on it is a call. */
package org.obliq.runtime.net.remote;
