package org.obliq.runtime.library.standard;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.thread.Threads;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Engine;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Values;

/** One call of {@code parallel_map}: a thread for each engine takes elements until none is left. */
final class ParallelMap {
  private final Site site;
  private final Object[] elements;
  private final Applicable procedure;
  private final Object[] results;
  private final List<Object> engines;
  private final BitSet waiting = new BitSet();
  private @Nullable Failure loss;
  private @Nullable Failure failure;
  private int failedAt;

  private ParallelMap(Arguments a) {
    this.site = a.site();
    this.engines = new ArrayList<>(Arrays.asList(a.array(0).elements(a.thread())));
    engines.forEach(
        engine -> Values.as(Engine.class, "an engine", engine, "each element of " + a.role(0)));
    if (engines.isEmpty()) {
      throw Failure.error("'parallel_map' needs at least one engine");
    }
    this.elements = a.array(1).elements(a.thread());
    this.procedure = a.procedure(2);
    this.results = new Object[elements.length];
    waiting.set(0, elements.length);
  }

  static Library declare() {
    Library parallel = new Library("parallel", "Work that is shared among sites.");
    parallel.procedure(
        "map",
        "All(T) All(U) (engines: [Top], a: [T], p: (T)->U): [U] ! net_failure thread_alerted",
        "The results of p for each element, in order. Each engine's site takes the next element when it is free; name it twice for two at once. A net_failure, as when a site dies, gives its element to another site and that one no more, so p may run twice for an element. When no site is left, or p fails otherwise, the map fails, once the running calls have ended.",
        a -> new ParallelMap(a).run(a.thread()));
    return parallel;
  }

  /**
   * A loss may leave an element over when the other threads have ended, and then they start again.
   */
  private LocalArray run(ObliqThread thread) {
    for (List<Object> live = enginesToUse(); !live.isEmpty(); live = enginesToUse()) {
      List<ThreadHandle> feeders = new ArrayList<>();
      try {
        live.forEach(engine -> feeders.add(site.threads().fork(thread, own -> feed(own, engine))));
        feeders.forEach(feeder -> Threads.join(thread, feeder, true));
      } catch (Failure interruption) {
        failed(-1, interruption);
        feeders.stream()
            .map(ThreadHandle::current)
            .filter(Objects::nonNull)
            .forEach(ObliqThread::cancel);
        throw interruption;
      }
    }
    return LocalArray.packed(results);
  }

  private synchronized List<Object> enginesToUse() {
    if (failure != null) {
      throw failure;
    } else if (engines.isEmpty()) {
      throw requireNonNull(loss);
    }
    return List.copyOf(engines.subList(0, Math.min(engines.size(), waiting.cardinality())));
  }

  private Object feed(ObliqThread thread, Object engine) {
    for (int index = take(); index >= 0; index = take()) {
      try {
        results[index] =
            site.libraries().call(thread, "mobile_runAt", engine, elements[index], procedure);
      } catch (Failure thrown) {
        // A site that cannot reach what the procedure needs is as good as lost.
        if (thrown.is(ExceptionValue.NET_FAILURE)) {
          lost(engine, index, thrown);
        } else {
          failed(index, thrown);
        }
        break;
      }
    }
    return Ok.OK;
  }

  private synchronized int take() {
    int index = failure == null ? waiting.nextSetBit(0) : -1;
    if (index >= 0) {
      waiting.clear(index);
    }
    return index;
  }

  private synchronized void lost(Object engine, int index, Failure cause) {
    engines.remove(engine);
    waiting.set(index);
    loss = cause;
  }

  /** The lowest index wins, as it would in a loop. */
  private synchronized void failed(int index, Failure cause) {
    if (failure == null || index < failedAt) {
      failure = cause;
      failedAt = index;
    }
  }
}
