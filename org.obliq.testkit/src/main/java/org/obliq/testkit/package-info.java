/** What the tests of several modules share: real processes, sites in this JVM, and transcripts. */
package org.obliq.testkit;
