package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.obliq.runtime.Tier;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Ok;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.Sandbox;
import org.obliq.testkit.TestSite;

/** A move loses no write, however it races with them. scripts/stress has jcstress try too. */
final class MoveRaceTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @ParameterizedTest
  @EnumSource(names = {"INTERPRETED", "COMPILED"})
  void everyIncrementArrives(Tier tier) {
    Cluster cluster = sandbox.cluster();
    cluster.site("far").value("net_exportEngine(\"far\", \"\", ok);");
    assertThat(
            cluster
                .site("home", options -> options.tier(tier))
                .ask(
                    """
                    (let far = net_importEngine("far", ""); var lost = 0;
                     for turn = 1 to 1000 do
                       let o = {n => 0}; var stop = false;
                       let writer = fork(proc() var count = 0; loop count := count + 1; o.n := o.n + 1; if stop then exit end end; count end, 0);
                       loop if o.n > 0 then exit end; pause(0.00001) end;
                       mobile_move(o, far); stop := true;
                       if join(writer) isnot o.n then lost := lost + 1 end
                     end; lost);
                    """))
        .isEqualTo("0");
  }

  @Test
  void aThreadThatIsStuckInJavaHoldsNoMoveUp() {
    Cluster cluster = sandbox.cluster();
    cluster.site("far").value("net_exportEngine(\"far\", \"\", ok);");
    CompletableFuture<Object> released = new CompletableFuture<>();
    CompletableFuture<Object> stuck = new CompletableFuture<>();
    Library host = new Library("host", "");
    host.procedure("block", "(): Ok", "", a -> stuck.complete(true) ? released.join() : Ok.OK);
    TestSite home = cluster.site("home", options -> options.library(host));
    home.value(
        "let o = {n => 0}; let t = fork(proc() o.n := 1; host_block(); o.n := o.n + 1 end, 0);");
    Await.result(stuck);
    home.value("mobile_move(o, net_importEngine(\"far\", \"\"));");
    released.complete(Ok.OK);
    assertThat(home.ask("(join(t); o.n);")).isEqualTo("2");
  }
}
