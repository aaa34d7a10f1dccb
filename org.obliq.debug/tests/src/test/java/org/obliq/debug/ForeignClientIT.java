package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Runs dap-client, which drives the adapter with @vscode/debugadapter-testsupport. */
class ForeignClientIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void hitsABreakpoint() {
    DapFixture.startQuickly(sandbox);
    // npm keeps its settings and its cache in the real home; the adapter gets the scratch one.
    sandbox.environment.remove("HOME");
    sandbox.environment.putAll(
        Map.of("OBLIQ", Sandbox.launcher(), "SCRATCH", sandbox.folder.toString()));
    String project = Path.of("dap-client").toAbsolutePath().toString();
    ObliqProcess.Result tested =
        sandbox.command(List.of("npm", "--prefix", project, "test")).finish();
    assertThat(tested.status()).as("%s", tested).isZero();
    assertThat(tested.out()).contains("# pass 1\n");
  }
}
