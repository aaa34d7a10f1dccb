/** References between sites, and the collection of values that no site refers to any more. */
package org.obliq.runtime.net.references;
