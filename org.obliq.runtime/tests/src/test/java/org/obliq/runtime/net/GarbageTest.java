package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.TestSite;

final class GarbageTest {
  private Cluster cluster;
  private TestSite owner;

  @BeforeEach
  void startOwner(@TempDir Path folder) {
    cluster =
        new Cluster(
            folder, options -> options.network().limits(Limits.DEFAULT.with("failure", "3s")));
    owner = cluster.site("owner");
    owner.value("net_export(\"factory\", \"\", {make => meth(s) {v => 7} end});");
  }

  @AfterEach
  void stopSites() {
    cluster.close();
  }

  private void awaitExports(int count) {
    Await.until(
        () -> count + " exports, not " + owner.site.network().status(),
        () -> owner.site.network().status().exports() == count);
  }

  @Test
  void anIdleHolderGivesUpWhatItDropped() {
    TestSite holder = cluster.site("holder");
    holder.value("var kept = array_gen(5000, proc(i) net_import(\"factory\", \"\").make end);");
    awaitExports(5001);
    holder.value("kept := [kept[0]];");
    awaitExports(2);
    assertThat(holder.ask("kept[0].v;")).isEqualTo("7");
  }

  @Test
  void aReferenceOutlivesTheSiteThatHandedItOn() {
    cluster
        .site("first")
        .value(
            "let factory = net_import(\"factory\", \"\"); net_export(\"box\", \"\", {given => factory.make, kept => factory.make});");
    TestSite second = cluster.site("second");
    second.value("let got = net_import(\"box\", \"\").given;");
    awaitExports(3);
    cluster.site("first").close();
    awaitExports(2);
    assertThat(second.ask("got.v;")).isEqualTo("7");
    second.close();
    awaitExports(1);
  }

  @Test
  void aNameThatIsTakenOverNoLongerKeepsItsObject() {
    awaitExports(1);
    cluster.site("usurper").value("net_export(\"factory\", \"\", {});");
    awaitExports(0);
  }

  @Test
  void aSiteThatAnObjectLeftForgetsIt() {
    cluster.site("far").value("net_exportEngine(\"far\", \"\", ok);");
    TestSite holder = cluster.site("holder");
    holder.value(
        "let o = net_import(\"factory\", \"\").make; mobile_move(o, net_importEngine(\"far\", \"\"));");
    owner.close();
    assertThat(holder.ask("[o.v, mobile_locate(o)];")).isEqualTo("[7, \"far\"]");
  }
}
