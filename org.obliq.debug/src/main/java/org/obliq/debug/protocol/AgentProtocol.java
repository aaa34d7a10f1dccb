package org.obliq.debug.protocol;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** What a session asks of an agent. The requests up to {@link #resume} take effect in order. */
public interface AgentProtocol {
  /** The WebSocket subprotocol. */
  String NAME = "obliq-debug.v1";

  /** Why an agent refuses a second connection from the session that it has. */
  String ATTACHED_ALREADY = "this debugger is attached to it already";

  String LOCALS = "Locals";
  String FREE = "Free identifiers";
  String GLOBALS = "Globals";

  /** A breakpoint of any kind. What its kind does not use is null or 0. */
  record Trigger(
      int id,
      Trigger.Kind kind,
      @Nullable Place place,
      @Nullable String routine,
      @Nullable DataLocation data,
      @Nullable String condition,
      @Nullable String log) {
    /** What sets a trigger off. */
    public enum Kind {
      LINE,
      ROUTINE,
      DATA,
      RAISED,
      ERROR,
      UNCAUGHT
    }
  }

  record Configuration(List<Trigger> triggers) {}

  /** Where a thread is to stop next, measured from a frame and a line of it. */
  record Step(Step.Kind kind, int level, int depth, int line, @Nullable Place to) {
    public Step(Step.Kind kind, int level, int depth, int line) {
      this(kind, level, depth, line, null);
    }

    /** How far a step goes. */
    public enum Kind {
      IN,
      OVER,
      OUT,
      PAUSE,
      /** To the place, or without one to a later line of the frame; at most until that returns. */
      UNTIL
    }
  }

  /** With {@code last}, no thread is stopped any more. */
  record Expectation(String thread, @Nullable Step step, boolean last) {}

  record Freeze(boolean frozen) {}

  /**
   * Whether anything can happen at a site by itself.
   *
   * @param still whether each thread here is stopped, away, or in a wait that only a thread can end
   * @param serving whether it has exported a name
   * @param eventful whether a window or Java code may start a thread
   */
  record Stillness(boolean still, boolean serving, boolean eventful) {}

  /** A {@code launched} site's threads stay stopped when the connection ends. */
  record Start(boolean stopOnEntry, boolean launched) {}

  record ThreadId(String thread) {}

  record Hold(String thread, StopReason reason, String description) {}

  /**
   * What a thread is blocked on, and the thread that must act first, if one is known. An {@code
   * endless} wait is one that only another thread can end.
   */
  record Wait(String what, boolean join, @Nullable String holder, boolean endless) {}

  /** A thread's innermost stay at a site. {@code progress} changes with each wait. */
  record ThreadState(
      String thread, String name, int level, long progress, @Nullable Wait waiting) {}

  record StackQuery(String thread, int limit) {}

  /** So many frames of one segment, after its innermost {@code skip}. */
  record FrameQuery(String thread, int level, int skip, int count) {}

  record FrameState(int depth, String name, Place place, List<String> scopes) {}

  /** The frames of one stay at a site, innermost first; there are {@code size} in all. */
  record SegmentState(
      int level,
      @Nullable SiteRef caller,
      String operation,
      @Nullable SiteRef callee,
      @Nullable Wait waiting,
      int size,
      List<FrameState> frames) {}

  record FrameId(String thread, int level, int depth) {}

  /**
   * What holds variables: a scope of the frame, a handle, or the key of a value that the site
   * exports.
   */
  record Holder(
      @Nullable FrameId frame, @Nullable String scope, int handle, @Nullable String key) {}

  /** A page of what a holder holds, or the one entry that has the name. */
  record Page(Holder holder, int start, int count, @Nullable String name) {}

  /**
   * A name and its value.
   *
   * @param handle for what the value holds, or 0
   * @param size how many entries an array, a table or a long text has, or -1
   * @param site the site that owns the value, if it has state
   * @param location where a write to it goes, if that can be watched
   * @param literal a result, or an entry asked for by name, in full as source text, if it can be
   *     written so
   */
  record Binding(
      String name,
      String value,
      String type,
      Role role,
      boolean writable,
      int handle,
      int size,
      @Nullable String site,
      @Nullable DataLocation location,
      @Nullable String literal) {}

  record Owner(SiteRef site, String key) {}

  /**
   * A simulated run undoes its effects, unless it {@code sets} a value.
   *
   * @param earlier the user's definitions so far, as another site can make them, or else empty
   */
  record Evaluation(
      @Nullable FrameId frame, String expression, boolean sets, @Nullable List<String> earlier) {}

  record NameQuery(@Nullable FrameId frame, String prefix) {}

  /**
   * The expression is evaluated in the holder's frame if {@code inFrame}, else at the top level.
   */
  record Assignment(Holder holder, String name, String expression, boolean inFrame) {}

  /** Asks about the frames below a level. The exception is null for an error. */
  record TrapQuery(String thread, int level, @Nullable String exception) {}

  /**
   * The hops that the site made as the caller, and those that it saw as the callee. The thread's
   * older ones are gone if {@code cut}.
   */
  record Hops(List<Hop> made, List<Hop> served, boolean cut) {}

  @JsonRequest
  CompletableFuture<SiteRef> site();

  @JsonRequest
  CompletableFuture<Void> configure(Configuration configuration);

  @JsonRequest
  CompletableFuture<Void> expect(Expectation expectation);

  @JsonRequest
  CompletableFuture<Void> start(Start start);

  @JsonRequest
  CompletableFuture<Void> hold(Hold hold);

  @JsonRequest
  CompletableFuture<Void> resume(ThreadId thread);

  /** Halts all threads, and answers when they have halted; or lets them go on. */
  @JsonRequest
  CompletableFuture<Void> freeze(Freeze freeze);

  @JsonRequest
  CompletableFuture<Stillness> stillness();

  @JsonRequest
  CompletableFuture<List<ThreadState>> threads();

  @JsonRequest
  CompletableFuture<List<ThreadState>> waits();

  @JsonRequest
  CompletableFuture<List<SegmentState>> stack(StackQuery query);

  @JsonRequest
  CompletableFuture<List<FrameState>> frames(FrameQuery query);

  @JsonRequest
  CompletableFuture<List<String>> names(NameQuery query);

  @JsonRequest
  CompletableFuture<Hops> hops(ThreadId thread);

  @JsonRequest
  CompletableFuture<Boolean> traps(TrapQuery query);

  @JsonRequest
  CompletableFuture<String> locate(SiteRef site);

  @JsonRequest
  CompletableFuture<@Nullable Owner> owner(Holder holder);

  @JsonRequest
  CompletableFuture<List<Binding>> variables(Page page);

  @JsonRequest
  CompletableFuture<Binding> evaluate(Evaluation evaluation);

  @JsonRequest
  CompletableFuture<Binding> assign(Assignment assignment);

  @JsonRequest
  CompletableFuture<List<SourceFile>> sources();

  @JsonRequest
  CompletableFuture<@Nullable String> text(SourceFile source);
}
