/** The formatter, which yields edits that change only white space. */
package org.obliq.dsl.format;
