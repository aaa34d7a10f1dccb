package org.obliq.runtime.simulation.story;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.platform.simulated.Clock;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.StepObserver;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.GrowableList;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Method;

/** Writes down what happens in a run. Of a long run it keeps the end, and the faults. */
public final class Chronicle {
  private static final int MOST_KEPT = 200_000;

  private final Clock clock;
  private final Function<ObliqThread, String> names;
  private final Deque<Event> events = new ArrayDeque<>();
  private final List<Event> earlyFaults = new ArrayList<>();
  private final Map<String, Source> sources = new HashMap<>();
  private final Map<Failure, Event> failures = new HashMap<>();

  /** By context, the calls that it has made and those that it serves, the innermost first. */
  private final Map<ObliqThread, Deque<Event>> open = new HashMap<>();

  /** By thread, its latest call. */
  private final Map<String, Event> sent = new HashMap<>();

  private long count;

  /** A variable, or one part of a value. */
  record Place(Located owner, String key) {}

  public Chronicle(Clock clock, Function<ObliqThread, String> names) {
    this.clock = clock;
    this.names = names;
  }

  private Event add(
      Event.Kind kind,
      String thread,
      String site,
      @Nullable Position at,
      String text,
      @Nullable Object topic) {
    Event event = new Event(++count, clock.programTime(), kind, thread, site, at, text, topic);
    events.add(event);
    if (events.size() > MOST_KEPT) {
      Event dropped = events.remove();
      if (dropped.kind() == Event.Kind.FAULT) {
        earlyFaults.add(dropped);
      }
    }
    return event;
  }

  public Event add(Event.Kind kind, ObliqThread thread, String text, @Nullable Object topic) {
    Term term = thread.term;
    return add(
        kind,
        names.apply(thread),
        thread.site().name(),
        term == null ? null : term.position(),
        text,
        topic);
  }

  /** For what no thread of the program does. */
  public void note(Event.Kind kind, String site, String text) {
    add(kind, "", site, null, text, null);
  }

  public void accessed(ObliqThread thread, boolean write, Located owner, Object key, Object value) {
    if (write || !(value instanceof Method)) {
      String place = Wording.place(thread.term, owner, key);
      // A list's elements shift, so it is one place.
      Object part = owner instanceof GrowableList ? "" : key;
      add(
          write ? Event.Kind.WRITE : Event.Kind.READ,
          thread,
          (write ? "writes " + place + " := " : "reads " + place + " = ") + Wording.value(value),
          new Place(owner, part instanceof String field ? field : Wording.value(part)));
    }
  }

  /** The runtime looks again now and then during some waits, which is no news. */
  public void waits(ObliqThread thread, String text) {
    Event last = events.peekLast();
    if (last == null
        || !last.text().equals(text)
        || !last.thread().equals(names.apply(thread))
        || text.equals("pauses")) {
      add(Event.Kind.WAIT, thread, text, null);
    }
  }

  public void locked(ObliqThread thread, Mutex mutex) {
    if (Wording.isInternal(thread.term, mutex)) {
      return;
    }
    add(
        Event.Kind.LOCK,
        thread,
        (mutex.object() == null ? "takes " : "enters ") + Wording.mutex(thread.term, mutex),
        mutex);
  }

  public void calling(ObliqThread thread, String entry, Object[] arguments) {
    String name = Wording.subject(thread.term);
    switch (entry) {
      case "thread_signal", "thread_broadcast" ->
          add(
              Event.Kind.SIGNAL,
              thread,
              "signals " + (name.isEmpty() ? "a condition" : name),
              null);
      case "thread_alert" ->
          add(Event.Kind.SIGNAL, thread, "alerts " + (name.isEmpty() ? "a thread" : name), null);
      case "sys_printText", "sys_print", "sys_printLine" ->
          add(Event.Kind.OUTPUT, thread, "prints " + Wording.value(arguments[0]), null);
      case "net_export", "net_exportEngine", "net_claim", "net_import", "net_importEngine" ->
          add(
              Event.Kind.SIGNAL,
              thread,
              "calls " + entry + " for " + Wording.value(arguments[0]),
              null);
      case "stable_checkpoint" -> add(Event.Kind.SIGNAL, thread, "saves a checkpoint", null);
      case "mobile_move" ->
          add(Event.Kind.SIGNAL, thread, "moves " + (name.isEmpty() ? "an object" : name), null);
      default -> {}
    }
  }

  public void hop(
      ObliqThread thread,
      StepObserver.Leg leg,
      String peer,
      String operation,
      @Nullable Failure failure) {
    Deque<Event> calls = open.computeIfAbsent(thread, unused -> new ArrayDeque<>());
    String name = names.apply(thread);
    switch (leg) {
      case CALL -> {
        calls.push(add(Event.Kind.CALL, thread, "goes to " + peer + ": " + operation, operation));
        sent.put(name, requireNonNull(calls.peek()));
      }
      case ARRIVAL -> calls.push(add(Event.Kind.ARRIVAL, thread, operation, sent.get(name)));
      case REPLY -> {
        Event arrival = calls.poll();
        add(
            Event.Kind.REPLY,
            thread,
            failure == null ? "" : failure.text(),
            arrival == null ? null : arrival.topic());
      }
      case RETURN -> {
        Event call = calls.pop();
        String site = thread.site().name();
        if (failure == null) {
          add(Event.Kind.RETURN, name, site, call.position(), "is back from " + peer, call);
        } else {
          Failure.Fate fate = failure.fate();
          add(
              Event.Kind.FAILED_RETURN,
              name,
              site,
              call.position(),
              "gets "
                  + failure.text()
                  + " for "
                  + operation
                  + " at "
                  + peer
                  + (fate == null ? "" : " (" + fate.word + ")"),
              call);
        }
      }
    }
    if (calls.isEmpty()) {
      open.remove(thread);
    }
  }

  /** An operation that was never sent has no other event. */
  public void trapped(ObliqThread thread, Failure failure) {
    Failure.Fate fate = failure.fate();
    String text = "traps " + failure.text() + (fate == null ? "" : " (" + fate.word + ")");
    add(Event.Kind.TRAP, names.apply(thread), thread.site().name(), failure.position(), text, null);
  }

  public void failed(ObliqThread thread, Failure failure) {
    String text =
        (failure.kind() == Failure.Kind.EXCEPTION
                ? "ends with the exception "
                : "ends with the error: ")
            + failure.text();
    failures.put(
        failure,
        add(
            Event.Kind.FAILURE,
            names.apply(thread),
            thread.site().name(),
            failure.position(),
            text,
            null));
  }

  /** Code that has travelled has no text, so that is looked up among these. */
  public void know(List<Source> files) {
    files.forEach(file -> sources.put(file.hash(), file));
  }

  /** The story up to a failure, or with null up to now. */
  public Story story(@Nullable Failure failure, Set<String> involved) {
    Event last = failures.get(failure);
    List<Event> told = new ArrayList<>(earlyFaults);
    events.stream()
        .filter(event -> last == null || event.number() <= last.number())
        .forEach(told::add);
    return new Story(told, last == null ? involved : Set.of(last.thread()), sources);
  }
}
