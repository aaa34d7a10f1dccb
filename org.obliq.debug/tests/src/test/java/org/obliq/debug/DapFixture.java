package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** A scratch folder with a debug adapter in it, for each test. */
abstract class DapFixture {
  /** A site that runs whatever it is sent. */
  static final String ENGINE = "net_exportEngine(\"engine\", \"\", \"argument\");\n";

  @RegisterExtension final Sandbox sandbox = new Sandbox();
  DapClient dap;

  @BeforeEach
  void startAdapter() {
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
  }

  /** The address that a site has announced. */
  static String agentOf(ObliqProcess site) {
    site.awaitErr("\n");
    assertThat(site.err()).contains("debugger");
    return site.err().lines().findFirst().orElseThrow().replaceFirst(".* ", "");
  }
}
