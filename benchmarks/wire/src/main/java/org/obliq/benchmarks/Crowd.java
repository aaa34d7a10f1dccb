package org.obliq.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.embed.Obliq;

/**
 * 200 client sites, each with its own port, connections and heartbeat, that call one server at
 * once.
 */
public final class Crowd {
  private static final int SITES = 200;
  private static final int CALLS = 1000;

  private Crowd() {}

  public static void main(String[] arguments) throws Exception {
    List<Callable<Long>> callers = new ArrayList<>();
    for (int i = 0; i < SITES; i++) {
      Obliq site = new Obliq(new SiteOptions().name("client-" + i));
      site.eval(
          "let service = net_import(\"service\", \"\"); let run = proc(calls) var n = 0; for i = 1 to calls do n := service.next(n) end; n end");
      callers.add(() -> (Long) requireNonNull(site.call("run", CALLS)));
    }
    Peers.perSecond(callers, CALLS);
    System.out.println("crowd " + Peers.perSecond(callers, CALLS));
  }
}
