package org.obliq.runtime.interpreter;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadObserver;
import org.obliq.runtime.value.Failure;

/**
 * The debugger's one way into a site. It is given when the site is made. Without one, routines are
 * built with no calls to it at all. The hook stops a thread by blocking, which it never does in
 * {@link #arrived} or {@link #replying}.
 */
public interface DebugHook extends ThreadObserver {

  /** A term of a sequence, in one routine at one site. */
  final class Statement {
    public final Term term;

    /** The newest variable in scope there. */
    public final @Nullable Variable scope;

    /** Whatever the debugger keeps for this statement. */
    public @Nullable Object notes;

    Statement(Term term, @Nullable Variable scope) {
      this.term = term;
      this.scope = scope;
    }
  }

  /** Where a debugger can attach, as {@code HOST:PORT}, or empty. Other sites may ask for it. */
  String address();

  void entered(Frame frame);

  /** The routine returns or fails. */
  void left(Frame frame);

  /** An application, selection or invocation in this frame has given a result. */
  void called(Frame frame, Object result);

  /** Gives the statement around this one, which comes back in {@link #after}. */
  @Nullable Statement before(Frame frame, Statement statement);

  /** A statement is over, however it ended. */
  void after(Frame frame, @Nullable Statement outer);

  /** A failure leaves a statement. The first such call for it has the stack intact. */
  void failed(Frame frame, Failure failure);

  /**
   * The thread is about to call another site. What this returns goes to its {@link #arrived}, or,
   * if it has no hook, with the calls that it makes in turn.
   */
  byte[] calling(ObliqThread thread, SiteAddress to, String operation);

  /** A call has come in, the last of so many nested ones. The state may be empty. */
  void arrived(ObliqThread thread, SiteAddress from, String operation, int hops, byte[] state);

  /** The call is about to be answered. What this returns goes to the caller's {@link #returned}. */
  byte[] replying(ObliqThread thread, @Nullable Failure failure);

  /**
   * The call is over. The state is empty when that site has no hook, or did not answer. The outcome
   * is the array of results, the failure that came back, or null when nothing did.
   */
  void returned(ObliqThread thread, byte[] state, @Nullable Object outcome);
}
