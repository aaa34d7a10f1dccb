package org.obliq.runtime.net;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.obliq.runtime.platform.real.Carriers;

/**
 * A socket whose writes are delayed, and now and then cut off before, in the midst of, or after
 * their bytes.
 */
final class FaultySocket extends Socket {
  private final Random random;
  private final AtomicInteger drops;

  FaultySocket(long seed, AtomicInteger drops) {
    super(java.net.Proxy.NO_PROXY);
    this.random = new Random(seed);
    this.drops = drops;
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return new java.io.FilterOutputStream(super.getOutputStream()) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (random.nextInt(8) == 0) {
          Carriers.sleep(random.nextInt(10));
        }
        boolean drop = random.nextInt(25) == 0;
        out.write(bytes, offset, drop ? length * random.nextInt(3) / 2 : length);
        if (drop) {
          drops.incrementAndGet();
          FaultySocket.this.close();
        }
      }
    };
  }
}
