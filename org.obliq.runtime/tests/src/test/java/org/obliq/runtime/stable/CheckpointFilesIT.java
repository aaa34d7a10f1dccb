package org.obliq.runtime.stable;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** A checkpoint's file, its lock and its log, as an operator meets them. */
final class CheckpointFilesIT {
  private static final String STEP =
      "try let o = stable_open(fileSys, \"state\", proc() {n => 0} end); o.n := o.n + 1; stable_checkpoint(o); o.n except stable_failure => sys_failure().message end;\n";

  @RegisterExtension final Sandbox sandbox = new Sandbox();
  private final Path state = sandbox.folder.resolve("state");

  private String step() {
    return sandbox.start().send(STEP).finish().out().strip();
  }

  @Test
  void linksAndPermissionsAreKept() throws IOException {
    assertThat(step()).isEqualTo("1");
    Path real =
        Files.move(state, Files.createDirectory(sandbox.folder.resolve("volume")).resolve("real"));
    Files.createSymbolicLink(state, real);
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("r--r-----"));
    assertThat(step()).isEqualTo("2");
    Path twin = Files.createLink(sandbox.folder.resolve("twin"), real);
    assertThat(step()).isEqualTo("3");
    assertThat(state).isSymbolicLink();
    assertThat(Files.isSameFile(twin, real)).isTrue();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("r--r-----");
    assertThat(real.getParent().toFile().list()).containsExactlyInAnyOrder("real", "real.lock");
  }

  @Test
  void aWriteInPlaceThatWasCutShortIsFinished() throws IOException {
    assertThat(step()).isEqualTo("1");
    Files.copy(state, sandbox.folder.resolve(".state.obliq-pending"));
    Files.write(state, new byte[3]);
    assertThat(step()).isEqualTo("2");
  }

  @Test
  void aLinkThatDanglesIsNoEmptyStart() throws IOException {
    Files.createSymbolicLink(state, Path.of("volume/state"));
    assertThat(step()).contains("is a link to volume/state, which does not exist");
    assertThat(state).isSymbolicLink();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rd_close(rd_open(fileSysReader, \"./state.lock\"))",
        "try wr_close(wr_open(fileSys, \"state.lock\")) except wr_failure => ok end",
        "java_call(jvm, java_new(jvm, \"java.io.FileInputStream\", [\"state.lock\"]), \"close\", [])"
      })
  void theLockHoldsWhateverTheProgramOpens(String opening) {
    ObliqProcess holder = sandbox.start();
    assertThat(holder.ask(STEP + opening + ";")).isEqualTo("1\nok");
    assertThat(step()).contains("another site has");
    holder.kill();
    assertThat(step()).isEqualTo("2");
  }

  @Test
  void aCopyOfTheFolderIsLockedByNobody() throws IOException {
    sandbox.start().ask(STEP);
    for (String name : List.of("state", "state.lock")) {
      sandbox.write("backup/" + name, Files.readAllBytes(sandbox.folder.resolve(name)));
    }
    assertThat(sandbox.start().ask(STEP.replace("state", "backup/state"))).isEqualTo("2");
  }

  @Test
  void aReferenceIntoASiteThatIsNotStableIsLoggedOnce() {
    sandbox
        .start("--name=plain")
        .ask(
            "net_export(\"p\", \"\", {}); net_export(\"s\", \"\", stable_open(fileSys, \"s\", proc() {} end));");
    String keep =
        "(let o = stable_open(fileSys, \"%1$s-user\", proc() {r => net_import(\"%1$s\", \"\")} end); stable_checkpoint(o));\n";
    assertThat(sandbox.start().send(keep.formatted("s")).finish().err()).isEmpty();
    assertThat(sandbox.start().send(keep.formatted("p")).finish().err())
        .containsOnlyOnce("holds a reference into the site plain that is not stable");
  }
}
