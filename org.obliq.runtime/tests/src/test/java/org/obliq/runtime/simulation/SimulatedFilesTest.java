package org.obliq.runtime.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.embed.Obliq;
import org.obliq.runtime.simulation.schedule.Seed;
import org.obliq.testkit.Sandbox;

final class SimulatedFilesTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  /** Random operations on a few names, and after each what has come of it. */
  private static final String PROGRAM =
      """
      random_seed(%d);
      let names = ["d", "d/a", "d/sub", "d/sub/b", "d/sub/../a", "d/new", "d/new/deep", "d/c"];
      let any = proc() names[random_int(0, #(names) - 1)] end;
      let rec tree = proc(path)
        if file_isFolder(fileSys, path) then foreach name in file_list(fileSys, path) map [name, tree(path & "/" & name)] end
        elsif file_exists(fileSys, path) then file_readText(fileSys, path) end
      end;
      let operations = [
        proc() file_makeFolder(fileSys, names[random_int(5, 7)]) end,
        proc() file_writeText(fileSys, any(), fmt_int(random_int(0, 99))) end,
        proc() file_delete(fileSys, any()) end,
        proc() file_rename(fileSys, any(), any()) end,
        proc() file_readText(fileSys, any()) end,
        proc() let w = wr_openAppend(fileSys, any()); wr_putText(w, "+"); wr_close(w) end];
      for i = 1 to 60 do
        let which = random_int(0, 5);
        sys_printLine([which, try (operations[which])() except file_failure => "no", wr_failure => "no" end, tree("d")])
      end;
      """;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aRunSeesWhatARealDiskWouldShowAndLeavesThatAlone(int seed) {
    Path a = sandbox.write("d/a", "A");
    Path b = sandbox.write("d/sub/b", "B");
    String text = PROGRAM.formatted(seed);
    String simulated =
        Program.of(sandbox, "main", text).run(Seed.of(1)).output().replace("main: ", "");
    assertThat(a).hasContent("A");
    assertThat(b).hasContent("B");
    assertThat(a.getParent().toFile().list()).containsExactlyInAnyOrder("a", "sub");

    ByteArrayOutputStream real = new ByteArrayOutputStream();
    try (Obliq obliq = new Obliq(new SiteOptions().folder(sandbox.folder).stdout(real))) {
      obliq.eval(text);
    }
    assertThat(simulated).hasLineCount(60).isEqualTo(real.toString(UTF_8));
  }
}
