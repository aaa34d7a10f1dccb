package org.obliq.debug.agent;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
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
import org.obliq.runtime.code.Term;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.site.Network;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Text;

/**
 * Looks at values, evaluates and assigns. It works on a thread of its own, since the thread of a
 * frame may be away at another site.
 */
final class Inspector {
  private static final int MOST_ALIASES = 100;
  private static final int LARGEST_PAGE = 10_000;
  private static final String NO_THREAD = "";

  private record Kept(String thread, Object value) {}

  private final Site site;
  private final SiteRef self;
  private final Tracker tracker;
  private final Scopes scopes;
  private final Map<Integer, Kept> handles = new ConcurrentHashMap<>();
  private final AtomicInteger lastHandle = new AtomicInteger();

  /** How many of the session's definitions it has seen. */
  private int definitionsMade;

  Inspector(Site site, SiteRef self, Tracker tracker, Scopes scopes) {
    this.site = site;
    this.self = self;
    this.tracker = tracker;
    this.scopes = scopes;
  }

  /**
   * Drops the handles that were given out for a thread's frames, and with {@code frameless} those
   * for no frame.
   */
  void forget(String thread, boolean frameless) {
    handles
        .values()
        .removeIf(
            kept -> kept.thread.equals(thread) || (frameless && kept.thread.equals(NO_THREAD)));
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
          try {
            return Patience.within(thread, () -> work.apply(thread));
          } finally {
            end(thread);
          }
        },
        this::start);
  }

  private @Nullable Activation activation(@Nullable FrameId id) {
    return id == null
        ? null
        : segment(id)
            .frames()
            .filter(frame -> frame.depth == id.depth())
            .findFirst()
            .orElseThrow(Inspector::returned);
  }

  private Segment segment(FrameId id) {
    return tracker.segments(id.thread()).stream()
        .filter(segment -> segment.level == id.level())
        .findFirst()
        .orElseThrow(Inspector::returned);
  }

  private static DebugException returned() {
    return new DebugException("that frame has returned");
  }

  /** What an expression can name in a frame, as far as it has the prefix. */
  List<String> names(AgentProtocol.NameQuery query) {
    return Stream.concat(
            scopes.environment(activation(query.frame())).keySet().stream(),
            site.libraries().qualifiedNames().stream())
        .filter(name -> name.startsWith(query.prefix()) && !name.startsWith("("))
        .distinct()
        .sorted()
        .toList();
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
        .map(slot -> describe(thread, page.holder().frame(), slot, page.name() != null))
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
      if (value instanceof Text || Slot.isCollection(value)) {
        if (name == null) {
          return Slot.entries(thread, value, start, count);
        }
        all = Slot.entries(thread, value, 0, Integer.MAX_VALUE);
      } else {
        all = Slot.parts(thread, value);
      }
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
    catchUp(thread, requireNonNullElse(evaluation.earlier(), List.of()));
    Term.Definition definition = Expressions.definition(site.parser(), evaluation.expression());
    Slot result =
        definition != null
            ? define(thread, evaluation.frame(), definition)
            : Slot.fixed(
                evaluation.expression(),
                Role.RESULT,
                run(thread, evaluation.frame(), evaluation.expression()));
    if (definition != null) {
      synchronized (this) {
        definitionsMade++;
      }
    }
    return describe(thread, evaluation.frame(), result, true);
  }

  /** Makes the definitions that the user has made at other sites, or in an earlier pass. */
  private void catchUp(ObliqThread thread, List<String> definitions) {
    int first;
    synchronized (this) {
      first = definitionsMade;
      definitionsMade = Math.max(first, definitions.size());
    }
    for (int i = first; i < definitions.size(); i++) {
      try {
        Term.Definition definition = Expressions.definition(site.parser(), definitions.get(i));
        if (definition != null) {
          define(thread, null, definition);
        }
      } catch (Failure ignored) {
        // It names something that only its own site has, and is not defined here.
      }
    }
  }

  /** Gives the last of what it binds. */
  private Slot define(ObliqThread thread, @Nullable FrameId frame, Term.Definition definition) {
    Object[] bound = site.interpreter().define(thread, definition, enter(thread, frame));
    Slot last = Slot.fixed("", Role.RESULT, Ok.OK);
    for (int i = 0; i < bound.length; i++) {
      last = Slot.identifier(definition.bindings().get(i).binder().name(), bound[i]);
      scopes.definitions.put(last.name(), bound[i]);
    }
    return last;
  }

  private Object run(ObliqThread thread, @Nullable FrameId frame, String expression) {
    return site.interpreter()
        .evaluate(thread, Expressions.parse(site.parser(), expression), enter(thread, frame));
  }

  /**
   * Takes the frame's self, so that its own protected or serialized object is open, and gives its
   * names.
   */
  private Map<String, Object> enter(ObliqThread thread, @Nullable FrameId frame) {
    Activation activation = activation(frame);
    thread.self = frame == null || activation == null ? null : segment(frame).selfIn(activation);
    return scopes.environment(activation);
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
      Activation frame =
          AgentProtocol.LOCALS.equals(holder.scope()) ? activation(holder.frame()) : null;
      throw new DebugException(
          "'"
              + slot.name()
              + "' is a constant and cannot be assigned"
              + (frame != null && frame.compiled ? ", as this call began in compiled code" : ""));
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
            : changed,
        false);
  }

  private Binding describe(ObliqThread thread, @Nullable FrameId frame, Slot slot, boolean inFull) {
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
    if (Slot.hasParts(thread, value)) {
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
        Slot.size(thread, value),
        value instanceof Located located
            ? requireNonNullElse(located.remoteSite(), self.name())
            : null,
        location(slot),
        inFull ? Previews.literal(value) : null);
  }

  private @Nullable DataLocation location(Slot slot) {
    LocalObject object = slot.object();
    if (slot.bound() instanceof Cell cell) {
      return location(cell, "", slot.name());
    } else if (object == null) {
      return null;
    }
    // A write through an alias lands where that leads, as far as this site can tell.
    Located holder = object;
    String field = slot.name();
    for (int i = 0;
        i < MOST_ALIASES
            && holder.current() instanceof LocalObject local
            && local.field(local.shape().require(field)) instanceof Alias alias;
        i++) {
      holder = alias.object();
      field = alias.field();
    }
    return location(holder, field, slot.name());
  }

  private DataLocation location(Located holder, String field, String name) {
    SiteAddress owner = Network.ownerOf(holder.current());
    return new DataLocation(
        owner == null ? self : SiteRef.of(owner), holder.identity().toString(), field, name);
  }
}
