/**
 * The names that a site has registered, and its stable objects, at the name services that it uses.
 */
package org.obliq.runtime.net.registry;
