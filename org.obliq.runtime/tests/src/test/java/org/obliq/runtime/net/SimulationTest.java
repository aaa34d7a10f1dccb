package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.value.LocalCell;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.TestSite;

/**
 * Four sites call one another and pass references around, while connections drop and lag, garbage
 * is collected, and one site crashes. The seed fixes the programs and each connection's faults; the
 * threads' interleaving is the machine's.
 */
final class SimulationTest {
  private static final List<String> SURVIVORS = List.of("a", "b", "c");
  private static final String VICTIM = "d";

  private static final String SERVICE =
      """
      let runs = table_new(), guard = mutex(), shelf = array_new(6, ok);
      net_export(site_name, "", {
        count => meth(s, id) lock guard do table_put(runs, id, 1 + table_getOr(runs, id, 0)) end end,
        relay => meth(s, next, id) next.count(id) end,
        run => meth(s, p) p() end,
        make => meth(s, id) {id => id} end,
        put => meth(s, i, home, id, o) shelf[i] := proc(use) use(home, id, o) end end,
        take => meth(s, i) shelf[i] end });
      """;

  private static final String DRIVER =
      """
      let names = ["a", "b", "c", "d"];
      let services = foreach name in names map net_import(name, "") end;
      var faults = [], confirmed = 0, checked = 0, steps = 0;
      let step = proc(id)
        let x = random_int(0, 3), y = random_int(0, 3), slot = random_int(0, 5), kind = random_int(0, 4);
        var risky = (x is 3) or (y is 3);
        try
          if kind is 0 then services[x].relay(services[y], id); confirmed := confirmed + (if y is 3 then 0 else 1 end)
          elsif kind is 1 then services[x].run(proc() services[y].count(id) end); confirmed := confirmed + (if y is 3 then 0 else 1 end)
          elsif kind is 2 then services[y].put(slot, x, id, services[x].make(id))
          else
            let item = services[x].take(slot);
            if item isnot ok then
              item(proc(home, known, o)
                risky := risky or (home is 3);
                if o.id is known then checked := checked + 1 else faults := faults @ ["wrong object"] end;
                services[y].put((slot + 1) % 6, home, known, o)
              end)
            end
          end
        except net_failure => if not(risky) then faults := faults @ ["lost step " & id] end
        end;
        steps := steps + 1
      end;
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void nothingIsCollectedEarlyRunTwiceOrLeftBehind(long seed) {
    AtomicInteger drops = new AtomicInteger();
    Random seeds = new Random(seed);
    Limits limits = Limits.DEFAULT.with("failure", "4s").with("lease", "8s");
    try (Cluster cluster =
        new Cluster(
            folder,
            options ->
                options
                    .network()
                    .limits(limits)
                    .sockets(() -> new FaultySocket(seeds.nextLong(), drops)))) {
      List<TestSite> sites =
          Stream.concat(SURVIVORS.stream(), Stream.of(VICTIM)).map(cluster::site).toList();
      sites.forEach(site -> site.value(SERVICE));
      // A name is gone for a moment when its site's connection to the name server drops.
      sites.forEach(
          site ->
              site.value(
                  "random_seed("
                      + (seed * 10 + sites.indexOf(site))
                      + ");"
                      + DRIVER.replace(
                          "net_import(name, \"\")",
                          "var found = ok; loop try found := net_import(name, \"\"); exit except net_failure => pause(0.05) end end; found")));
      List<CompletableFuture<String>> drivers =
          sites.stream()
              .map(site -> site.begin("for i = 1 to 400 do step(site_name & fmt_int(i)) end;"))
              .toList();
      LocalCell victimSteps = (LocalCell) sites.get(3).topLevel.bindings().get("steps");
      Await.until(
          "the survivors to finish",
          () -> {
            if ((Long) victimSteps.get(sites.get(3).thread) > 100 + 50 * seed) {
              sites.get(3).close();
            }
            System.gc();
            Carriers.sleep(150);
            return drivers.stream().allMatch(CompletableFuture::isDone);
          });
      sites.get(3).close();

      List<TestSite> survivors = sites.subList(0, 3);
      for (TestSite site : survivors) {
        assertThat(drivers.get(sites.indexOf(site)).join()).isEqualTo("ok");
        assertThat(site.ask("faults;")).isEqualTo("[]");
        assertThat(
                site.value(
                    "seq_fold(seq_of(table_values(runs)), true, proc(once, n) once and (n is 1) end);"))
            .as("no call ran twice")
            .isEqualTo(true);
      }
      assertThat(total(survivors, "table_size(runs);"))
          .as("every answered call ran")
          .isGreaterThanOrEqualTo(total(survivors, "confirmed;"));
      assertThat(total(survivors, "checked;")).isGreaterThan(50);
      assertThat(drops.get()).isGreaterThan(50);

      survivors.forEach(site -> site.value("for i = 0 to 5 do shelf[i] := ok end;"));
      Await.until(
          () ->
              "only the registered objects to be exported: "
                  + survivors.stream().map(site -> site.site.network().status()).toList(),
          () -> {
            System.gc();
            Carriers.sleep(300);
            return survivors.stream().allMatch(site -> site.site.network().status().exports() == 1);
          });
    }
  }

  private static long total(List<TestSite> sites, String phrase) {
    return sites.stream().mapToLong(site -> (Long) site.value(phrase)).sum();
  }
}
