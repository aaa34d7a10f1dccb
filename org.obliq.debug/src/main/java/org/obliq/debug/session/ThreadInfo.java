package org.obliq.debug.session;

import org.jspecify.annotations.Nullable;

/**
 * An Obliq thread, however many sites it spans.
 *
 * @param name what it is called, and in parentheses the site where it began
 * @param site the innermost site with debugging that it is at
 * @param waiting what it is blocked on and who holds that, as in "waits for ...", or empty
 * @param stop null while it runs
 */
public record ThreadInfo(int id, String name, String site, String waiting, @Nullable Stop stop) {}
