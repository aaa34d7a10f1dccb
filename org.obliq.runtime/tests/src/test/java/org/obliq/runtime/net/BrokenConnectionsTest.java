package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.testkit.Cluster;

/**
 * What a simulation cannot show: real sockets that break in the midst of a frame or a handshake.
 */
final class BrokenConnectionsTest {
  @TempDir Path folder;

  @Test
  void everyCallAndCallBackRunsExactlyOnce() {
    AtomicInteger drops = new AtomicInteger();
    AtomicLong seeds = new AtomicLong();
    try (Cluster cluster =
        new Cluster(
            folder,
            options ->
                options
                    .network()
                    .sockets(() -> new FaultySocket(seeds.incrementAndGet(), drops)))) {
      cluster
          .site("server")
          .value(
              "net_export(\"s\", \"\", {serialized, n => 0, add => meth(s, back) s.n := s.n + 1; back() end});");
      assertThat(
              cluster
                  .site("client")
                  .ask(
                      """
                      (let s = net_import("s", ""); var heard = 0;
                       for i = 1 to 500 do s.add(proc() heard := heard + 1 end) end;
                       [s.n, heard]);
                      """))
          .isEqualTo("[500, 500]");
      assertThat(drops.get()).isGreaterThan(10);
    }
  }
}
