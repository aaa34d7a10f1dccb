/** The {@code obliq} command: a class for each of its commands. */
package org.obliq.cli;
