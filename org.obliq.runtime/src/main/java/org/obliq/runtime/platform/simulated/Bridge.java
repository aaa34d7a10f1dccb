package org.obliq.runtime.platform.simulated;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.Waiters;
import org.obliq.runtime.platform.real.RealPlatform;

/**
 * A real connection of a simulated process. Real threads do its waiting, so that the other tasks go
 * on. The other end cannot dial back, and does as it would for a site behind NAT.
 */
record Bridge(SimulatedProcess process, Connection real) implements Connection {
  static Transport.Dialled dial(
      SimulatedProcess process,
      Transport.Settings settings,
      Address address,
      String protocol,
      Quota quota,
      byte[] hello)
      throws IOException {
    Transport.Dialled dialled =
        outside(
            process,
            () -> RealPlatform.INSTANCE.transport(settings).dial(address, protocol, quota, hello));
    Bridge bridge = new Bridge(process, dialled.connection());
    process.opened.add(bridge.real);
    return new Transport.Dialled(bridge, dialled.welcome());
  }

  private static <T> T outside(SimulatedProcess process, Callable<T> work) throws IOException {
    FutureTask<T> task = new FutureTask<>(work);
    Waiters waiter = new Waiters(process);
    RealPlatform.INSTANCE.background(
        "obliq-bridge",
        () -> {
          task.run();
          waiter.wakeAll();
        });
    waiter.await(Platform.FOREVER, task::isDone);
    try {
      return task.get();
    } catch (ExecutionException | InterruptedException e) {
      throw e.getCause() instanceof IOException failed ? failed : new IOException(e);
    }
  }

  @Override
  public void send(ByteBuffer message) throws IOException {
    real.send(message);
  }

  @Override
  public byte[] receive() throws IOException {
    return outside(process, real::receive);
  }

  @Override
  public void close(String reason) {
    real.close(reason);
  }

  @Override
  public void close() {
    real.close();
  }
}
