package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.ui;

import org.eclipse.debug.ui.IDebugUIConstants;
import org.junit.jupiter.api.Test;

class AfterRestart {
  @Test
  void stillHasTheBreakpoint() {
    ui(() -> Ui.page().showView(IDebugUIConstants.ID_BREAKPOINT_VIEW));
    eventually(() -> assertThat(Ui.treeRows()).containsKey("kept.obl [line: 2] [if a is 1]"));
  }
}
