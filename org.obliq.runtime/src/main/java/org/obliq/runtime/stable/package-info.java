/** Objects that outlive their site's process. */
package org.obliq.runtime.stable;
