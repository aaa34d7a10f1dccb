package org.obliq.runtime.library.standard;

import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.thread.Threads;
import org.obliq.runtime.thread.TimeLimit;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Procedure;

final class ThreadLibrary {
  private ThreadLibrary() {}

  static Library declare() {
    Library thread =
        new Library("thread", "Threads, mutexes and conditions. None of them can travel.");
    thread.procedure(
        "mutex",
        "(): Mutex",
        "A new mutex, which is not reentrant.",
        a -> a.thread().made(new Mutex()));
    thread.procedure(
        "condition", "(): Condition", "A new condition.", a -> a.thread().made(new Condition()));
    thread.procedure(
        "self", "Some(T) (): Thread(T)", "The thread that calls this.", a -> a.thread().handle());
    thread.procedure(
        "fork",
        "All(T) (f: ()->T, stackSize: Int): Thread(T)",
        "Starts f on a new thread. The stack size is ignored: stacks grow as needed.",
        ThreadLibrary::fork);
    thread.procedure(
        "join",
        "All(T) (th: Thread(T)): T",
        "Waits for a thread and takes its result or its failure. A thread is joined once.",
        a -> Threads.join(a.thread(), handle(a), false));
    thread.action(
        "wait",
        "(mx: Mutex, cd: Condition): Ok",
        "Releases a held mutex, waits for a signal, and takes the mutex again.",
        a -> condition(a, 1).await(a.thread(), mutex(a), false));
    thread.action(
        "acquire",
        "(mx: Mutex): Ok",
        "Takes a mutex. The lock term is safer.",
        a -> mutex(a).acquireAndKeep(a.thread()));
    thread.action(
        "release",
        "(mx: Mutex): Ok",
        "Gives up a mutex that this thread holds.",
        a -> mutex(a).release(a.thread()));
    thread.action(
        "broadcast",
        "(cd: Condition): Ok",
        "Wakes every thread that waits on a condition.",
        a -> condition(a, 0).broadcast());
    thread.action(
        "signal",
        "(cd: Condition): Ok",
        "Wakes the thread that has waited longest on a condition.",
        a -> condition(a, 0).signal());
    thread.action("pause", "(r: Real): Ok", "Waits for r seconds.", a -> pause(a, false));
    thread.procedure(
        "lock",
        "All(T) (m: Mutex, body: ()->T): T",
        "Runs a procedure while holding a mutex.",
        a -> mutex(a).holding(a.thread(), () -> a.procedure(1).apply(a.thread())));
    thread.exception(
        ExceptionValue.ALERTED,
        "An alert ended a wait. A forked thread that it ends is not reported.");
    thread.action(
        "alert",
        "All(T) (t: Thread(T)): Ok",
        "Asks a thread, at whatever site it is now, to give up its current or next alertable wait.",
        a -> handle(a).alert());
    thread.procedure(
        "testAlert",
        "(): Bool",
        "Whether this thread has been alerted. It clears the alert.",
        a -> a.thread().handle().takeAlert());
    thread.action(
        "alertWait",
        "(mx: Mutex, cd: Condition): Ok ! thread_alerted",
        "Like wait, but an alert ends it, with the mutex held.",
        a -> condition(a, 1).await(a.thread(), mutex(a), true));
    thread.procedure(
        "alertJoin",
        "All(T) (th: Thread(T)): T ! thread_alerted",
        "Like join, but an alert ends it.",
        a -> Threads.join(a.thread(), handle(a), true));
    thread.action(
        "alertPause",
        "(r: Real): Ok ! thread_alerted",
        "Like pause, but an alert ends it.",
        a -> pause(a, true));
    thread.exception(TimeLimit.TIMEOUT, "The time limit of thread_within has passed.");
    thread.procedure(
        "within",
        "All(T) (seconds: Real, p: ()->T): T ! thread_timeout",
        "The result of p(), if it comes in time. Otherwise p is stopped at whatever site it is, but only once it has left all serialized methods; the caller does not wait for that.",
        a -> {
          Applicable work = a.procedure(1);
          return TimeLimit.run(a.thread(), nanos(a, "a time limit"), inner -> work.apply(inner));
        });
    return thread;
  }

  private static ThreadHandle fork(Arguments a) {
    Applicable body = a.procedure(0);
    a.integer(1);
    if (body instanceof Procedure procedure && procedure.routine.arity != 0) {
      throw Failure.error(
          "a forked procedure must have no parameters, but this has " + procedure.routine.arity);
    }
    return a.site().threads().fork(a.thread(), forked -> body.apply(forked));
  }

  private static void pause(Arguments a, boolean alertable) {
    a.thread().await("a pause", alertable, nanos(a, "a pause"), () -> false);
  }

  private static long nanos(Arguments a, String what) {
    double seconds = a.real(0);
    if (seconds < 0 || Double.isNaN(seconds)) {
      throw Failure.error(what + " cannot last " + Literals.real(seconds) + " seconds");
    }
    return (long) (seconds * 1e9);
  }

  private static Mutex mutex(Arguments a) {
    return a.get(0, Mutex.class, "a mutex");
  }

  private static Condition condition(Arguments a, int index) {
    return a.get(index, Condition.class, "a condition");
  }

  private static ThreadHandle handle(Arguments a) {
    return a.get(0, ThreadHandle.class, "a thread");
  }
}
