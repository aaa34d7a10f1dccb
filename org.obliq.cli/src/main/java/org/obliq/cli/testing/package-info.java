/** What {@code obliq test} finds, and how it tells people, editors and build servers. */
package org.obliq.cli.testing;
