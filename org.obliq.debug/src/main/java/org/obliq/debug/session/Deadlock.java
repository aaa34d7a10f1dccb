package org.obliq.debug.session;

import java.util.List;
import java.util.stream.Collectors;

/** Threads that each wait for the next, and the last for the first. */
public record Deadlock(List<Member> cycle) {
  /** {@code waiting} reads as in {@link ThreadInfo}. */
  public record Member(int thread, String name, String site, String waiting, int holder) {}

  /** A heading, and a line for each thread. */
  public String describe() {
    return cycle.stream()
        .map(member -> "\n  " + member.name + " " + member.waiting)
        .collect(Collectors.joining("", "Deadlock:", ""));
  }
}
