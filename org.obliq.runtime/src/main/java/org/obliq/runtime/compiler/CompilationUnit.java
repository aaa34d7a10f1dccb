package org.obliq.runtime.compiler;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/** What is compiled as one JVM method, and compiled again when its assumptions fail. */
abstract class CompilationUnit {
  /** After so many failed versions, code no longer waits for the profiles of its cold parts. */
  private static final int MOST_WAITING = 6;

  /** After so many, it assumes nothing that could fail. */
  private static final int MOST_SPECULATING = 16;

  final TieredRoutine routine;
  final Object[] constants;

  /** The current version's code, or null when there is none. */
  @Nullable Compiled compiled;

  private int failedVersions;
  @Nullable CompiledVersion current;

  CompilationUnit(TieredRoutine routine) {
    this.routine = routine;
    this.constants = routine.constants();
  }

  /** Emits the body of the JVM method. */
  abstract void translate(Translation translation);

  final synchronized void compile(@Nullable ObliqThread thread) {
    CompiledVersion version = Generator.generate(this, null, thread);
    current = version;
    compiled = version == null ? null : version.compiled;
    replaced();
  }

  /** Called when there is a new current version, or none any more. */
  void replaced() {}

  /** Drops a version whose assumptions have failed. Its running activations go on. */
  final synchronized void retire(CompiledVersion version, ObliqThread thread) {
    if (!version.retired) {
      version.retired = true;
      failedVersions++;
      if (current != null && (version == current || version.isContinuation)) {
        current.retired = true;
        compile(thread);
      }
    }
  }

  final boolean mayWait() {
    return failedVersions < MOST_WAITING;
  }

  final boolean maySpeculate() {
    return failedVersions < MOST_SPECULATING;
  }
}
