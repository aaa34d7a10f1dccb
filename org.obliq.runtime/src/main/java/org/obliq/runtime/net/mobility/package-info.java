/**
 * Objects that change their site, and the news of that for the sites and names that refer to them.
 */
package org.obliq.runtime.net.mobility;
