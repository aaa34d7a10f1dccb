package org.obliq.debug.agent;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.AgentProtocol.Binding;
import org.obliq.debug.protocol.AgentProtocol.FrameId;
import org.obliq.debug.protocol.AgentProtocol.Holder;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Role;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.source.Expressions;
import org.obliq.runtime.Site;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.site.Network;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqArray;

/**
 * Looks at values, evaluates and assigns. It works on a thread of its own, since the thread of a
 * frame may be away at another site.
 */
final class Inspector {
  private static final int PATIENCE_SECONDS = 5;
  private static final int LARGEST_PAGE = 10_000;
  private static final String NO_THREAD = "";

  private record Kept(String thread, Object value) {}

  private final Site site;
  private final SiteRef self;
  private final Tracker tracker;
  private final Scopes scopes;
  private final Map<Integer, Kept> handles = new ConcurrentHashMap<>();
  private final AtomicInteger lastHandle = new AtomicInteger();

  Inspector(Site site, SiteRef self, Tracker tracker, Scopes scopes) {
    this.site = site;
    this.self = self;
    this.tracker = tracker;
    this.scopes = scopes;
  }

  /** Drops the handles that were given out for a thread's frames, and those for no frame. */
  void forget(String thread) {
    handles.values().removeIf(kept -> kept.thread.equals(thread) || kept.thread.equals(NO_THREAD));
  }

  /**
   * An errand that a simulated run can do again, with the same handles, to repeat the setting of a
   * value.
   */
  <T> CompletableFuture<T> repeatable(BiFunction<Inspector, ObliqThread, T> work, boolean sets) {
    return errand(
        thread -> {
          int firstHandle = lastHandle.get();
          T result = work.apply(this, thread);
          if (tracker.timeline != null) {
            tracker.timeline.remember(tracker, other -> other.redo(firstHandle, work), sets);
          }
          return result;
        });
  }

  private void redo(int firstHandle, BiFunction<Inspector, ObliqThread, ?> work) {
    lastHandle.set(firstHandle);
    ObliqThread thread = site.threads().begin(Tracker.ERRAND);
    try {
      Object unused = work.apply(this, thread);
    } catch (Failure | DebugException ignored) {
      // It looked at a value from an earlier moment, on which no setting can depend.
    } finally {
      end(thread);
    }
  }

  private void end(ObliqThread thread) {
    site.console().flush();
    thread.handle().releaseAll();
    site.threads().end(thread);
  }

  private void start(Runnable task) {
    if (tracker.timeline == null) {
      Carriers.roomy("obliq-debug-errand", task);
    } else {
      tracker.timeline.errand(tracker, task);
    }
  }

  /** Runs work on a thread that never stops, and is aborted when it takes too long. */
  <T> CompletableFuture<T> errand(Function<ObliqThread, T> work) {
    return CompletableFuture.supplyAsync(
        () -> {
          ObliqThread thread = site.threads().begin(Tracker.ERRAND);
          CompletableFuture<Boolean> late =
              new CompletableFuture<Boolean>()
                  .completeOnTimeout(true, PATIENCE_SECONDS, TimeUnit.SECONDS);
          CompletableFuture<?> unused =
              late.thenRun(
                  () ->
                      thread.abort(
                          "there was no result within "
                              + PATIENCE_SECONDS
                              + " seconds; a stopped thread may hold a mutex that this needs"));
          try {
            return work.apply(thread);
          } finally {
            late.cancel(false);
            end(thread);
          }
        },
        this::start);
  }

  private @Nullable Activation activation(@Nullable FrameId id) {
    if (id == null) {
      return null;
    }
    for (Segment segment : tracker.segments(id.thread())) {
      for (Activation frame = segment.level == id.level() ? segment.top : null;
          frame != null;
          frame = frame.caller) {
        if (frame.depth == id.depth()) {
          return frame;
        }
      }
    }
    throw new DebugException("that frame has returned");
  }

  private Object held(Holder holder) {
    String key = holder.key();
    Kept kept = handles.get(holder.handle());
    Object value =
        key != null
            ? site.network().exported(Identity.parse(key))
            : kept == null ? null : kept.value;
    if (value == null) {
      throw new DebugException("that value is no longer at hand");
    }
    return Previews.current(value);
  }

  /** Where the holder's state is, or null when it is here. */
  AgentProtocol.@Nullable Owner owner(Holder holder) {
    Object value = held(holder);
    SiteAddress owner = Network.ownerOf(value);
    return owner == null
        ? null
        : new AgentProtocol.Owner(SiteRef.of(owner), Network.keyOf((Located) value).toString());
  }

  List<Binding> variables(ObliqThread thread, AgentProtocol.Page page) {
    return slots(thread, page).stream()
        .map(slot -> describe(thread, page.holder().frame(), slot))
        .toList();
  }

  private List<Slot> slots(ObliqThread thread, AgentProtocol.Page page) {
    String name = page.name();
    String scope = page.holder().scope();
    int start = Math.max(0, page.start());
    int count = page.count() <= 0 ? LARGEST_PAGE : Math.min(page.count(), LARGEST_PAGE);
    List<Slot> all;
    if (scope != null) {
      all = scope(thread, activation(page.holder().frame()), scope);
    } else {
      Object value = held(page.holder());
      if (value instanceof ObliqArray array) {
        return name == null
            ? Slot.elements(thread, array, start, count)
            : Slot.element(thread, array, name);
      }
      all = Slot.parts(thread, value);
    }
    return all.stream()
        .filter(slot -> name == null || slot.name().equals(name))
        .skip(start)
        .limit(count)
        .toList();
  }

  private List<Slot> scope(ObliqThread thread, @Nullable Activation activation, String scope) {
    if (activation == null || scope.equals(AgentProtocol.GLOBALS)) {
      return scopes.globals().entrySet().stream()
          .map(global -> Slot.identifier(global.getKey(), global.getValue()))
          .toList();
    }
    return scope.equals(AgentProtocol.FREE)
        ? Slot.parts(thread, activation.frame.closure)
        : Slot.locals(activation);
  }

  Binding evaluate(ObliqThread thread, AgentProtocol.Evaluation evaluation) {
    Object value = run(thread, evaluation.frame(), evaluation.expression());
    return describe(
        thread,
        evaluation.frame(),
        Slot.fixed(evaluation.expression(), Role.RESULT, value),
        Previews.literal(value));
  }

  /** With the frame's self, so that its own protected or serialized object is open to it. */
  private Object run(ObliqThread thread, @Nullable FrameId frame, String expression) {
    Activation activation = activation(frame);
    thread.self = activation == null ? null : activation.self;
    return site.interpreter()
        .evaluate(
            thread, Expressions.parse(site.parser(), expression), scopes.environment(activation));
  }

  Binding assign(ObliqThread thread, AgentProtocol.Assignment assignment) {
    Holder holder = assignment.holder();
    AgentProtocol.Page page = new AgentProtocol.Page(holder, 0, 1, assignment.name());
    Slot slot =
        slots(thread, page).stream()
            .findFirst()
            .orElseThrow(() -> new DebugException("there is no '" + assignment.name() + "' here"));
    Consumer<Object> writer =
        slot.bound() instanceof Cell cell ? value -> cell.set(thread, value) : slot.writer();
    if (writer == null) {
      throw new DebugException("'" + slot.name() + "' is a constant and cannot be assigned");
    }
    Object value =
        run(thread, assignment.inFrame() ? holder.frame() : null, assignment.expression());
    writer.accept(value);
    Slot changed = slots(thread, page).get(0);
    return describe(
        thread,
        holder.frame(),
        changed.bound() instanceof Slot.Unseen
            ? new Slot(slot.name(), slot.role(), value, null, writer)
            : changed);
  }

  private Binding describe(ObliqThread thread, @Nullable FrameId frame, Slot slot) {
    return describe(thread, frame, slot, null);
  }

  private Binding describe(
      ObliqThread thread, @Nullable FrameId frame, Slot slot, @Nullable String literal) {
    Object value;
    try {
      value = Cell.read(thread, slot.bound());
    } catch (Failure failure) {
      value = new Slot.Unseen(DebugException.describe(failure));
    }
    boolean writable = slot.bound() instanceof Cell || slot.writer() != null;
    if (value instanceof Slot.Unseen unseen) {
      return new Binding(
          slot.name(),
          "<" + unseen.why() + ">",
          "",
          slot.role(),
          writable,
          0,
          -1,
          null,
          location(slot),
          null);
    }
    int handle = 0;
    if (Slot.hasParts(value)) {
      handle = lastHandle.incrementAndGet();
      handles.put(handle, new Kept(frame == null ? NO_THREAD : frame.thread(), value));
    }
    return new Binding(
        slot.name(),
        Previews.of(thread, value),
        Previews.type(value),
        slot.role(),
        writable,
        handle,
        value instanceof ObliqArray array ? array.size() : -1,
        value instanceof Located located
            ? requireNonNullElse(located.remoteSite(), self.name())
            : null,
        location(slot),
        literal);
  }

  private @Nullable DataLocation location(Slot slot) {
    LocalObject object = slot.object();
    if (slot.bound() instanceof Cell cell) {
      SiteAddress owner = Network.ownerOf(cell);
      return new DataLocation(
          owner == null ? self : SiteRef.of(owner), cell.identity().toString(), "", slot.name());
    }
    return object == null
        ? null
        : new DataLocation(self, object.identity().toString(), slot.name(), slot.name());
  }
}
