package org.obliq.cli.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.cli.support.ObliqProcess;
import org.obliq.cli.support.Sandbox;

/** A scratch folder with a debug adapter in it, for each test. */
abstract class DapFixture {
  /** A site that runs whatever it is sent. */
  static final String ENGINE = "net_exportEngine(\"engine\", \"\", \"argument\");\n";

  Sandbox sandbox;
  DapClient dap;

  @BeforeEach
  void startAdapter(@TempDir Path folder) {
    sandbox = new Sandbox(folder);
    startQuickly(sandbox);
    dap = new DapClient(sandbox);
  }

  /** These processes do little but start, for which Java's second compiler is only a cost. */
  static void startQuickly(Sandbox sandbox) {
    sandbox.environment.put("OBLIQ_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
  }

  @AfterEach
  void endProcesses() {
    dap.close();
    sandbox.close();
  }

  /** The address that a site has announced. */
  static String agentOf(ObliqProcess site) {
    site.awaitErr("\n");
    assertThat(site.err()).contains("debugger");
    return site.err().lines().findFirst().orElseThrow().replaceFirst(".* ", "");
  }
}
