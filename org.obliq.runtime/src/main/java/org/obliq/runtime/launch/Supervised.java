package org.obliq.runtime.launch;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicBoolean;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.Carriers;
import org.obliq.runtime.thread.ObliqThread;

/** A site's end of the connection to the {@link SiteGroup} that started it. */
public final class Supervised {
  private static final long LOOK_EVERY_MILLIS = 20;

  /** A call to another site is no sign of blocking, unless it takes this many looks. */
  private static final int LOOKS_AT_A_CALL = 100;

  private static final int LOOKS_AT_A_WAIT = 2;

  private final Socket socket;
  private final AtomicBoolean ready = new AtomicBoolean();

  /** {@code end} runs when the group stops, or its process dies. */
  public Supervised(int port, Runnable end) throws IOException {
    this.socket = new Socket(InetAddress.getLoopbackAddress(), port);
    Carriers.background(
        "obliq-supervised",
        () -> {
          try {
            socket.getInputStream().readAllBytes();
          } catch (IOException ignored) {
            // A broken connection says the same as a closed one.
          }
          end.run();
        });
  }

  /** Lets the next site start. */
  public void ready() {
    try {
      if (!ready.getAndSet(true)) {
        socket.getOutputStream().write(1);
      }
    } catch (IOException ignored) {
      // The group has stopped, which the other thread acts on.
    }
  }

  /** Also lets the next site start when the top level blocks after exporting. */
  public void watch(ObliqThread topLevel) {
    Carriers.background(
        "obliq-ready",
        () -> {
          Object before = null;
          int looks = 0;
          while (!ready.get()) {
            Carriers.sleep(LOOK_EVERY_MILLIS);
            Object awaited = topLevel.site().isServing() ? topLevel.waitingFor() : null;
            boolean blocked = awaited != null && !DebugHook.STOPPED.equals(awaited);
            looks = blocked && awaited == before ? looks + 1 : 0;
            before = awaited;
            if (looks >= (awaited instanceof Absence ? LOOKS_AT_A_CALL : LOOKS_AT_A_WAIT)) {
              ready();
            }
          }
        });
  }
}
