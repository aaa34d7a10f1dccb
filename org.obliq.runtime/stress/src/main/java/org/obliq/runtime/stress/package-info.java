/** What the runtime relies on from the Java memory model, for jcstress. See scripts/stress. */
package org.obliq.runtime.stress;
