/** The top level: phrases, the scope that they build, modules, and help. */
package org.obliq.runtime.toplevel;
