package org.obliq.runtime.interpreter;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Located;

/**
 * The debugger's one way into a site. It is given when the site is made. Without one, routines are
 * built with no calls to it at all.
 */
public interface DebugHook {
  /** A term of a sequence, with the newest variable in scope there. */
  record Statement(Term term, @Nullable Variable scope) {}

  void threadBegan(ObliqThread thread);

  void threadEnded(ObliqThread thread);

  void entered(Frame frame);

  /** The routine returns or fails. */
  void left(Frame frame);

  /** The hook may block here, which is what stops a thread. */
  void before(Frame frame, Statement statement);

  /** A failure leaves a statement. The first such call for it has the stack intact. */
  void failed(Frame frame, Statement statement, Failure failure);

  /** After a write to a cell, or to the named field of an object, from whichever site. */
  void wrote(ObliqThread thread, Located location, String field);

  /** The thread is about to call another site. What this returns goes to its {@link #arrived}. */
  byte[] calling(ObliqThread thread, String site, String operation);

  /** A call has come in. The state is empty when the caller's site has no debugger. */
  void arrived(ObliqThread thread, String from, String operation, byte[] state);

  /** The call is about to be answered. What this returns goes to the caller's {@link #returned}. */
  byte[] replying(ObliqThread thread);

  /** The call is over. The state is empty when that site has no debugger, or did not answer. */
  void returned(ObliqThread thread, byte[] state);
}
