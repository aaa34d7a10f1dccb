package org.obliq.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.TestSite;

final class BulkReadTest {
  @TempDir Path scratch;

  @Test
  void allOfARemoteArrayOrTableComesInOneHop() {
    try (Cluster cluster = new Cluster(scratch, options -> {})) {
      cluster
          .site("owner")
          .value(
              """
              let t = table_new();
              for i = 1 to 500 do table_put(t, i, "v") end;
              net_export("data", "", {a => array_new(500, "w"), b => array_new(500, true), t => t});
              """);
      TestSite reader = cluster.site("reader");
      reader.value(
          "let data = net_import(\"data\", \"\"); let a = data.a, b = data.b, t = data.t;");
      Map.of(
              "(var n = 0; foreach x in b do if x then n := n + 1 end end; n)", 500L,
              "#(foreach x in a map x end)", 500L,
              "#(a @ [1])", 501L,
              "#(copy(a))", 500L,
              "#(seq_toArray(seq_of(a)))", 500L,
              "text_length(text_implode(' ', a))", 999L,
              "#(table_keys(t))", 500L,
              "table_size(copy(t))", 500L)
          .forEach(
              (term, expected) -> {
                long before = hops(reader);
                assertThat(reader.value(term + ";")).as(term).isEqualTo(expected);
                assertThat(hops(reader) - before).as(term).isOne();
              });
    }
  }

  private static long hops(TestSite site) {
    return site.site.network().status().load().totals().made();
  }
}
