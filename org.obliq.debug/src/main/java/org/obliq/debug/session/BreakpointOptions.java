package org.obliq.debug.session;

import java.util.Set;
import java.util.function.LongPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.obliq.debug.protocol.DebugException;

/**
 * When a breakpoint stops. An empty part does not restrict it.
 *
 * @param condition an Obliq term; one that starts {@code @a,b} is for the sites a and b alone
 * @param hitCondition {@code N} or {@code == N}, {@code > N}, {@code >= N}, {@code < N}, {@code <=
 *     N} or {@code % N}, on the hits at all sites together
 * @param logMessage printed in place of stopping, with the values of its {@code {terms}}
 */
public record BreakpointOptions(String condition, String hitCondition, String logMessage) {
  public static final BreakpointOptions NONE = new BreakpointOptions("", "", "");

  private static final Pattern HITS = Pattern.compile("(==?|[<>]=?|%|)\\s*([0-9]{1,18})");

  private static final Pattern NAME =
      Pattern.compile("(?<![.\\p{L}\\p{N}_`])[\\p{L}`][\\p{L}\\p{N}`]*");

  /** The identifiers in the condition and in the message's terms. */
  Set<String> names() {
    String terms =
        Addressed.parse(condition).term() + " " + logMessage.replaceAll("(^|})[^{}]*(\\{|$)", " ");
    return NAME.matcher(terms.replaceAll("\"[^\"]*\"", " "))
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  /** Throws when the hit condition has no such form. */
  LongPredicate hits() {
    if (hitCondition.isBlank()) {
      return hit -> true;
    }
    Matcher parts = HITS.matcher(hitCondition.strip());
    if (!parts.matches() || (parts.group(1).equals("%") && Long.parseLong(parts.group(2)) == 0)) {
      throw new DebugException("a hit count is a number, perhaps after one of == > >= < <= %");
    }
    long bound = Long.parseLong(parts.group(2));
    return switch (parts.group(1)) {
      case ">" -> hit -> hit > bound;
      case ">=" -> hit -> hit >= bound;
      case "<" -> hit -> hit < bound;
      case "<=" -> hit -> hit <= bound;
      case "%" -> hit -> hit % bound == 0;
      default -> hit -> hit == bound;
    };
  }
}
