package org.obliq.runtime.interpreter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.resolve.Resolution;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Routine;

/** A function at one site, with the nodes that run it. */
final class InterpretedRoutine extends Routine {
  final Site site;
  final Resolution resolution;
  final int frameSize;
  private final Term.@Nullable Definition exported;
  private volatile @Nullable Node body;

  /** With {@code exported}, the routine yields what that definition bound. */
  InterpretedRoutine(
      Site site,
      Resolution resolution,
      Term.Function function,
      boolean visiting,
      Term.@Nullable Definition exported) {
    super(resolution.layout(function).code(), visiting);
    this.site = site;
    this.resolution = resolution;
    this.frameSize = resolution.layout(function).frameSize();
    this.exported = exported;
  }

  @Override
  public Object run(ObliqThread thread, Closure closure, Object[] arguments) {
    thread.enterCall();
    try {
      Object[] slots =
          arguments.length >= frameSize ? arguments : Arrays.copyOf(arguments, frameSize);
      Node ready = body;
      return (ready != null ? ready : build()).run(new Frame(thread, closure, slots));
    } catch (Failure | StackOverflowError | OutOfMemoryError thrown) {
      throw Failure.from(thrown)
          .at(code().function().position())
          .leaving(displayName(), site.name());
    } finally {
      thread.leaveCall();
    }
  }

  private synchronized Node build() {
    Node built = body;
    if (built == null) {
      built = new NodeBuilder(this).build(exported);
      body = built;
    }
    return built;
  }

  private String displayName() {
    return !code().name().isEmpty() ? code().name() : code().function().method() ? "meth" : "proc";
  }
}
