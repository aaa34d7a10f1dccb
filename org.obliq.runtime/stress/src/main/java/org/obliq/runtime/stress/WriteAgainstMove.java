package org.obliq.runtime.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.List;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Mould;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Relocation;
import org.obliq.runtime.value.Shape;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/** A field write races with the freeze of a move. It must be in the state sent, or be forwarded. */
public class WriteAgainstMove implements Relocation {
  private static final Site SITE = new Site(new SiteOptions());
  private static final Shape SHAPE = Shape.of(List.of("n"), false, false);
  private static final Mould UNBOXED = new Mould(SHAPE);
  private static final ThreadLocal<ObliqThread> THREAD =
      ThreadLocal.withInitial(() -> SITE.threads().begin("actor"));

  private final LocalObject here = UNBOXED.make(new Object[] {0L});
  private final LocalObject there = new LocalObject(SHAPE, new Object[] {0L});

  @Override
  public ObliqObject destination(ObliqThread thread) {
    return there;
  }

  @Override
  public ObliqObject decided() {
    return there;
  }

  long forwardedWrites() {
    ObliqThread thread = THREAD.get();
    here.update(thread, "n", 1L);
    thread.poll();
    thread.stepOut();
    return (Long) there.field(0);
  }

  long sentWrites(boolean handshake) {
    here.relocate(this);
    if (handshake) {
      SITE.threads().handshake(THREAD.get());
      THREAD.get().stepOut();
    }
    return (Long) here.field(0);
  }

  /** As a move does it. */
  @JCStressTest
  @State
  @Outcome(
      id = {"1, 0", "0, 1"},
      expect = ACCEPTABLE,
      desc = "forwarded, or sent")
  @Outcome(expect = FORBIDDEN, desc = "lost or doubled")
  public static class WithHandshake extends WriteAgainstMove {
    @Actor
    public void writer(JJ_Result result) {
      result.r1 = forwardedWrites();
    }

    @Actor
    public void mover(JJ_Result result) {
      result.r2 = sentWrites(true);
    }
  }

  /** The control, which shows that this machine can lose the write. */
  @JCStressTest
  @State
  @Outcome(
      id = {"1, 0", "0, 1"},
      expect = ACCEPTABLE,
      desc = "forwarded, or sent")
  @Outcome(id = "0, 0", expect = ACCEPTABLE_INTERESTING, desc = "lost")
  public static class WithoutHandshake extends WriteAgainstMove {
    @Actor
    public void writer(JJ_Result result) {
      result.r1 = forwardedWrites();
    }

    @Actor
    public void mover(JJ_Result result) {
      result.r2 = sentWrites(false);
    }
  }
}
