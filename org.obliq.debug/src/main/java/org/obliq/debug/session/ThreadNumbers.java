package org.obliq.debug.session;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.obliq.debug.protocol.DebugException;

/**
 * The one number of each thread. A site counts its own forks, so the names that it gives are
 * translated. A visitor has the same number when it comes again.
 */
final class ThreadNumbers {
  private static final int MOST_REMEMBERED = 10_000;
  private static final Pattern FORKED = Pattern.compile("thread [0-9]+ (\\([^()\n]*\\))");

  private record Numbered(int id, String given) {}

  private final Map<String, Numbered> byKey = new LinkedHashMap<>();
  private final Map<Integer, String> keys = new HashMap<>();
  private final Map<String, Integer> byGivenName = new HashMap<>();
  private int last;

  /** Threads that are not among the live ones may be forgotten. */
  int assign(String key, String given, Set<String> live) {
    int id = byKey.computeIfAbsent(key, unused -> new Numbered(++last, given)).id;
    keys.put(id, key);
    byGivenName.put(given, id);
    for (Iterator<Map.Entry<String, Numbered>> oldest = byKey.entrySet().iterator();
        byKey.size() > live.size() + MOST_REMEMBERED; ) {
      Map.Entry<String, Numbered> entry = oldest.next();
      if (!live.contains(entry.getKey()) && !entry.getKey().equals(key)) {
        keys.remove(entry.getValue().id);
        byGivenName.remove(entry.getValue().given, entry.getValue().id);
        oldest.remove();
      }
    }
    return id;
  }

  String key(int id) {
    String key = keys.get(id);
    if (key == null) {
      throw new DebugException("there is no thread " + id);
    }
    return key;
  }

  String translate(String text) {
    return FORKED
        .matcher(text)
        .replaceAll(
            name -> {
              Integer id = byGivenName.get(name.group());
              return Matcher.quoteReplacement(
                  id == null ? name.group() : "thread " + id + " " + name.group(1));
            });
  }
}
