package org.obliq.runtime.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.obliq.runtime.code.Operators;
import org.obliq.runtime.value.Catalog;
import org.obliq.runtime.value.Failure;

/** Words the error for a name that nothing binds. */
final class UnboundNames {
  private static final String SPECIALS = "#$%&*+-/:<=>@\\^|";

  private UnboundNames() {}

  static Failure explain(String name, List<String> local, Set<String> outside, Catalog libraries) {
    List<String> candidates = new ArrayList<>(local);
    candidates.addAll(new TreeSet<>(outside));
    int underscore = name.indexOf('_');
    if (underscore > 0) {
      candidates.addAll(libraries.qualifiedNames());
      String prefix = name.substring(0, underscore + 1);
      boolean known = candidates.stream().anyMatch(candidate -> candidate.startsWith(prefix));
      String library = "'" + name.substring(0, underscore) + "'";
      return Failure.error(
              known
                  ? "the library " + library + " has no '" + name.substring(underscore + 1) + "'"
                  : "there is no library " + library)
          .suggesting(name, candidates);
    }
    Failure failure = Failure.error("'" + name + "' is not defined");
    if (name.equals("=") || name.equals("==")) {
      return failure.withHint("compare with 'is', and assign with ':='");
    } else if (name.length() > 1 && name.endsWith("-") && SPECIALS.indexOf(name.charAt(0)) >= 0) {
      return failure.withHint(
          "symbols that touch are read as one name; a negative number is written ~1, not -1");
    }
    candidates.addAll(Operators.names());
    List<String> qualified =
        outside.stream().filter(other -> other.endsWith("_" + name)).sorted().toList();
    return qualified.isEmpty()
        ? failure.suggesting(name, candidates)
        : failure.withHint("did you mean '" + qualified.get(0) + "'?");
  }
}
