/** Name services: where sites register objects and engines, and see which sites there are. */
package org.obliq.runtime.net.names;
