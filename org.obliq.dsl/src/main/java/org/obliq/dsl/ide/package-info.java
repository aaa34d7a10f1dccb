/**
 * Everything that an editor needs, in terms of no editor. Start at {@link
 * org.obliq.dsl.ide.LanguageService}.
 *
 * <p>Places are offsets into the text as given, in UTF-16 code units, and ends are exclusive. Lines
 * may end in LF, CRLF or CR. Everything works on broken code.
 */
package org.obliq.dsl.ide;
