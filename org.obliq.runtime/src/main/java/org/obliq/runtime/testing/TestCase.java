package org.obliq.runtime.testing;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.value.Applicable;

/**
 * One test.
 *
 * @param position where its procedure is written
 * @param sites the files that run as sites beside it
 * @param exploration null unless it is to run simulated
 */
public record TestCase(
    String name,
    Position position,
    Applicable body,
    List<Path> sites,
    @Nullable Exploration exploration) {
  /** How many seeds to try, and which sites each kind of fault may strike. */
  public record Exploration(long runs, List<String> crash, List<String> restart, List<String> cut) {
    public static final Exploration USUAL = new Exploration(200, List.of(), List.of(), List.of());
  }
}
