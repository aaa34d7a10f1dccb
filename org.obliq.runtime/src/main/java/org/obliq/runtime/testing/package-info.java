/** The tests that a file declares, as the library {@code test} and a runner share them. */
package org.obliq.runtime.testing;
