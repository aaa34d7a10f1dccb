package org.obliq.debug.agent;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.source.Expressions;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** Evaluates a breakpoint's condition and log message, on the thread that has reached it. */
final class Conditions {
  private static final int MOST_KEPT = 256;

  private final Site site;
  private final Scopes scopes;
  private final Map<String, Term> parsed = new ConcurrentHashMap<>();

  private final @Nullable Timeline timeline;

  Conditions(Site site, Scopes scopes, @Nullable Timeline timeline) {
    this.timeline = timeline;
    this.site = site;
    this.scopes = scopes;
  }

  /** What a data breakpoint's condition can name. */
  static Map<String, Object> ofWrite(Write write) {
    return Map.of("value", plain(write.value()), "old", plain(write.old()));
  }

  private static Object plain(@Nullable Object value) {
    return value == null || value instanceof Alias ? Ok.OK : value;
  }

  /** Null when the condition is false. */
  SessionProtocol.@Nullable Hit test(
      AgentProtocol.Trigger trigger, Segment segment, Map<String, Object> extra) {
    String condition = trigger.condition();
    String log = trigger.log();
    String problem = null;
    try {
      if (condition != null
          && !Values.bool(evaluate(condition, segment, extra), "a breakpoint's condition")) {
        return null;
      }
    } catch (Failure failure) {
      problem = describe(failure);
    }
    Activation top = segment.top();
    return new SessionProtocol.Hit(
        trigger.id(),
        top == null ? null : Place.of(top.position()),
        log == null ? null : interpolate(log, segment, extra),
        problem,
        timeline == null ? 0 : timeline.now());
  }

  /** Replaces each expression in braces by its value. */
  private String interpolate(String template, Segment segment, Map<String, Object> extra) {
    StringBuilder out = new StringBuilder();
    int depth = 0;
    int opened = 0;
    for (int i = 0; i < template.length(); i++) {
      char c = template.charAt(i);
      if (c == '{') {
        opened = depth++ == 0 ? i : opened;
      } else if (depth == 0) {
        out.append(c);
      } else if (c == '}' && --depth == 0) {
        try {
          Object value = evaluate(template.substring(opened + 1, i), segment, extra);
          out.append(
              value instanceof Text text ? text.toString() : Previews.of(segment.thread, value));
        } catch (Failure failure) {
          out.append('<').append(describe(failure)).append('>');
        }
      }
    }
    return (depth == 0 ? out : out.append(template, opened, template.length())).toString();
  }

  /** An abort is meant for the program, not for the expression. */
  private static String describe(Failure failure) {
    if (failure.kind() == Failure.Kind.ABORT && !Patience.isSpent(failure)) {
      throw failure;
    }
    return DebugException.describe(failure);
  }

  private Object evaluate(String expression, Segment segment, Map<String, Object> extra) {
    if (parsed.size() > MOST_KEPT) {
      parsed.clear();
    }
    Term term = parsed.computeIfAbsent(expression, text -> Expressions.parse(site.parser(), text));
    Map<String, Object> environment = scopes.environment(segment.top());
    environment.putAll(extra);
    segment.muted = true;
    try {
      return Patience.within(
          segment.thread, () -> site.interpreter().evaluate(segment.thread, term, environment));
    } finally {
      segment.muted = false;
    }
  }
}
