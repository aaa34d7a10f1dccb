package org.obliq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

class CheckProgramIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void linksSitesInSeveralFoldersAndFailsOnWarningsOnlyIfStrict() {
    sandbox.write(
        "server/bank.obl", "net_export(\"bank\", \"\", {deposit => meth(s) let idle = 1 end});");
    sandbox.write("client/main.obl", "net_import(\"bank\", \"\").depost;");
    ObliqProcess.Result plain = sandbox.start("check", ".").finish();
    assertThat(plain.err()).contains("did you mean 'deposit'?").endsWith("1 warning\n");
    assertThat(plain.status()).isZero();
    ObliqProcess.Result strict = sandbox.start("check", "--strict", "--hints", ".").finish();
    assertThat(strict.err()).contains("[unused-name]").endsWith("1 warning, 1 hint\n");
    assertThat(strict.status()).isOne();
    assertThat(sandbox.start("check", "--strict", "--hints", "server").finish().status()).isZero();
  }

  @Test
  void readsConstantFormsButNoFileThatTheyName() {
    sandbox.write(
        "one/a.obl",
        """
        form_new("(VBox (Buton %go \\"Go\\"))");
        let fv = form_new("(VBox " & "(Button %start \\"Go\\"))");
        form_attach(fv, "start", proc(f) end);
        form_attach(fv, "strat", proc(f) end);
        form_getText(form_new("(VBox (Insert \\"more.fv\\"))"), "inner", "");
        """);
    sandbox.write(
        "two/b.obl",
        """
        let fv = form_new("(VBox %box)");
        form_insert(fv, "box", "(Text %late \\"\\")", 0);
        form_getText(fv, "late", "");
        """);
    assertThat(sandbox.start("check", ".").finish().err())
        .contains(
            "did you mean 'Button'? [malformed-text]", "did you mean 'start'? [missing-component]")
        .endsWith("2 warnings\n");
  }
}
