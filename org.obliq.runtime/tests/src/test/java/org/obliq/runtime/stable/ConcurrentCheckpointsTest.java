package org.obliq.runtime.stable;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.Sandbox;
import org.obliq.testkit.TestSite;

/** Checkpoints from inside nested serialized objects. */
final class ConcurrentCheckpointsTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();
  private final Cluster cluster = sandbox.cluster();
  private int copies;

  /** What the checkpoint holds now. */
  private String saved(String query) throws IOException {
    String copy = "copy" + ++copies;
    Files.copy(sandbox.folder.resolve("bank"), sandbox.folder.resolve(copy));
    try (TestSite reader = cluster.site("reader")) {
      return reader.ask(
          "(let bank = stable_open(fileSys, \"" + copy + "\", proc() 1/0 end); " + query + ");");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "serialized,"})
  void threadsThatAllSaveAllReturn(String root) throws IOException {
    TestSite site = cluster.site("bank");
    site.value(
        """
        let bank = stable_open(fileSys, "bank", proc()
          let root = {%s accounts => ok, through => meth(s, i) (s.accounts)[i].step end};
          root.accounts := array_gen(4, proc(i)
            {serialized, a => 0, b => [0], step => meth(s) s.a := s.a + 1; pause(0.001); s.b[0] := s.b[0] + 1; stable_checkpoint(root) end}
          end);
          root
        end);
        let accounts = bank.accounts;
        let workers = array_gen(8, proc(i)
          fork(proc() for n = 1 to 40 do if i < 4 then accounts[i].step else bank.through(i - 4) end end end, 0)
        end);
        """
            .formatted(root));
    CompletableFuture<String> done = site.begin("foreach t in workers do join(t) end;");
    String whole = "foreach o in bank.accounts map o.a - o.b[0] end";
    do {
      assertThat(saved(whole)).isEqualTo("[0, 0, 0, 0]");
    } while (!done.isDone() && copies < 200);
    assertThat(Await.result(done)).isEqualTo("ok");
    assertThat(saved("foreach o in bank.accounts map o.a end")).isEqualTo("[80, 80, 80, 80]");
  }

  @Test
  void moneyOnItsWayBetweenObjectsIsSavedOnce() throws IOException {
    TestSite site = cluster.site("bank");
    site.value(
        """
        let bank = stable_open(fileSys, "bank", proc()
          {accounts => array_gen(5, proc(i)
            {serialized, n => 100, add => meth(s, k) s.n := s.n + k end, pay => meth(s, other, k) s.n := s.n - k; pause(0.001); other.add(k) end}
          end)}
        end);
        var stop = false;
        let payers = array_gen(4, proc(i)
          fork(proc() loop if stop then exit end; bank.accounts[i + 1].pay(bank.accounts[random_int(0, i)], 1) end end, 0)
        end);
        """);
    for (int i = 0; i < 25; i++) {
      site.value("stable_checkpoint(bank);");
      assertThat(saved("seq_fold(seq_of(bank.accounts), 0, proc(sum, o) sum + o.n end)"))
          .isEqualTo("500");
    }
    site.value("stop := true; foreach t in payers do join(t) end;");
  }

  @Test
  void aMethodThatWaitsForTheSaverIsLeftOut() throws IOException {
    TestSite site = cluster.site("bank");
    site.value(
        """
        var inside = false, withdrawn = false;
        let bank = stable_open(fileSys, "bank", proc()
          let root = {serialized, moves => 0, from => ok, into => ok,
            move => meth(s) s.moves := s.moves + 1; s.from.add(~10); withdrawn := true; s.into.add(10) end};
          let account = proc() {serialized, n => 100, add => meth(s, k) s.n := s.n + k end,
            deposit => meth(s) s.n := s.n + 1; inside := true; loop if withdrawn then exit end; pause(0.001) end; stable_checkpoint(root) end} end;
          root.from := account(); root.into := account(); root
        end);
        let into = bank.into;
        let saver = fork(proc() into.deposit end, 0);
        loop if inside then exit end; pause(0.001) end;
        bank.move; join(saver);
        """);
    String state = "[bank.moves, bank.from.n, bank.into.n]";
    assertThat(saved(state)).isEqualTo("[0, 100, 101]");
    assertThat(site.ask(state + ";")).isEqualTo("[1, 90, 111]");
  }
}
