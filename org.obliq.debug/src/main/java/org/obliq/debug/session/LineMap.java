package org.obliq.debug.session;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Chunk;
import java.util.List;

/**
 * Which lines of one version of a text are which of another. A line that was changed has no twin.
 */
final class LineMap {
  private final List<AbstractDelta<String>> changes;

  LineMap(String from, String to) {
    this.changes =
        DiffUtils.diff(lines(from), lines(to), new MyersDiffWithLinearSpace<>()).getDeltas();
  }

  private static List<String> lines(String text) {
    return text.lines().map(String::strip).toList();
  }

  /** Lines count from 1; 0 is none. */
  int twin(int line) {
    int shift = 0;
    for (AbstractDelta<String> change : changes) {
      Chunk<String> old = change.getSource();
      if (line <= old.getPosition()) {
        break;
      } else if (line <= old.getPosition() + old.size()) {
        return 0;
      }
      shift += change.getTarget().size() - old.size();
    }
    return line + shift;
  }
}
