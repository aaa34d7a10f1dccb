package org.obliq.debug.agent;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.Place;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Guards;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Value;

/** Puts into words what threads wait for, by the names that the program has for those things. */
final class WaitDescriptions {
  private static final int MOST_FRAMES_SEARCHED = 20;

  private final Scopes scopes;

  WaitDescriptions(Scopes scopes) {
    this.scopes = scopes;
  }

  /** Whether only another thread can end its wait. */
  static boolean isEndless(Segment segment) {
    Object awaited = segment.awaited();
    return !segment.hasTimeLimit()
        && (awaited instanceof Mutex
            || awaited instanceof Condition
            || awaited instanceof ThreadHandle
            || Guards.AWAITED.equals(awaited));
  }

  /** The thread that must act first, if one is known. */
  static @Nullable ThreadHandle holder(@Nullable Object awaited) {
    return awaited instanceof Mutex mutex
        ? mutex.owner()
        : awaited instanceof ThreadHandle joined ? joined : null;
  }

  AgentProtocol.@Nullable Wait of(Segment segment) {
    Object awaited = segment.awaited();
    if (awaited == null) {
      return null;
    }
    ThreadHandle holder = holder(awaited);
    return new AgentProtocol.Wait(
        describe(segment, awaited),
        awaited instanceof ThreadHandle,
        holder == null ? null : HexFormat.of().toHexDigits(holder.id()),
        isEndless(segment));
  }

  private String describe(Segment segment, Object awaited) {
    if (awaited instanceof Mutex mutex) {
      LocalObject object = mutex.object();
      return object == null
          ? called(segment, mutex, "mutex") + origin(mutex.madeAt)
          : describe(segment, object);
    } else if (awaited instanceof Condition condition) {
      return called(segment, condition, "condition") + origin(condition.madeAt);
    } else if (Guards.AWAITED.equals(awaited)
        && segment.thread.self instanceof LocalObject object) {
      return "a guard of " + describe(segment, object);
    }
    return awaited instanceof Value value ? value.kind() : awaited.toString();
  }

  private String describe(Segment segment, LocalObject object) {
    String name = nameOf(segment, object);
    Mutex mutex = object.mutex();
    return "the object "
        + (name == null ? Previews.outline(object.shape()) : name)
        + origin(mutex == null ? null : mutex.madeAt);
  }

  private String called(Segment segment, Object value, String noun) {
    String name = nameOf(segment, value);
    return name == null ? "a " + noun : "the " + noun + " " + name;
  }

  static String origin(@Nullable Position made) {
    return made == null ? "" : " (made at " + Place.of(made) + ")";
  }

  /** A global name, which all threads share, is better than a parameter's. */
  private @Nullable String nameOf(Segment segment, Object value) {
    List<Map<String, Object>> environments =
        Stream.concat(
                Stream.of(scopes.globals()),
                segment.frames().limit(MOST_FRAMES_SEARCHED).map(Scopes::own))
            .toList();
    return Stream.of(true, false)
        .flatMap(
            direct ->
                environments.stream()
                    .flatMap(environment -> environment.entrySet().stream())
                    .map(entry -> pathTo(value, entry.getKey(), entry.getValue(), direct)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Unless it is {@code direct}, the path ends in a field or an element. */
  private static @Nullable String pathTo(Object wanted, String name, Object bound, boolean direct) {
    Object value = bound instanceof LocalCell cell ? cell.value() : bound;
    if (name.startsWith("(")) {
      return null;
    } else if (direct) {
      return value == wanted ? name : null;
    }
    Object[] parts =
        value instanceof LocalObject object
            ? object.fields()
            : value instanceof LocalArray array ? array.objects() : new Object[0];
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] == wanted) {
        return name
            + (value instanceof LocalObject object
                ? "." + object.shape().names().get(i)
                : "[" + i + "]");
      }
    }
    return null;
  }

  /** The names of the threads that wait for a mutex or a condition. */
  static List<String> waiters(ObliqThread looker, Object awaited) {
    return looker.site().threads().all().stream()
        .map(ThreadHandle::current)
        .filter(context -> context != null && context.waitingFor() == awaited)
        .map(WaitDescriptions::nameOf)
        .sorted()
        .toList();
  }

  static String nameOf(@Nullable ObliqThread context) {
    return context != null && context.notes instanceof Segment segment
        ? segment.name
        : "a thread that is elsewhere";
  }
}
