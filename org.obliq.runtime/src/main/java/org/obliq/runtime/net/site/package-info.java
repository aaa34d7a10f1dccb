/** A site's whole end of the network: it joins the packages below, and answers each message. */
package org.obliq.runtime.net.site;
