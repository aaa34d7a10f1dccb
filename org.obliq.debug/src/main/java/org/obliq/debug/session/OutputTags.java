package org.obliq.debug.session;

import org.jspecify.annotations.Nullable;

/** Puts a site's name before each line of its output, where the output of all sites is one text. */
public final class OutputTags {
  private @Nullable String unfinished;

  /** A piece of a site's output. It first ends the line that another site has left open. */
  public synchronized String tag(String site, String text) {
    StringBuilder out = new StringBuilder(site.equals(unfinished) ? "" : interrupt());
    for (int start = 0; start < text.length(); ) {
      int end = text.indexOf('\n', start) + 1;
      out.append(unfinished == null ? "[" + site + "] " : "")
          .append(text, start, end == 0 ? text.length() : end);
      unfinished = end == 0 ? site : null;
      start = end == 0 ? text.length() : end;
    }
    return out.toString();
  }

  /** What must come before a line that is no site's. */
  public synchronized String interrupt() {
    String ending = unfinished == null ? "" : "\n";
    unfinished = null;
    return ending;
  }
}
