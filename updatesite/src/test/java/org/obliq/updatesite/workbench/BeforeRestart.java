package org.obliq.updatesite.workbench;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.junit.jupiter.api.Test;

class BeforeRestart {
  @Test
  void setsAConditionalBreakpoint() throws CoreException {
    IFile file = new Projects() {}.file("kept.obl", "let a = 1;\nlet b = 2;\n");
    DebugScenarios.setCondition(DebugScenarios.breakAt(file, "let b"), "a is 1");
  }
}
