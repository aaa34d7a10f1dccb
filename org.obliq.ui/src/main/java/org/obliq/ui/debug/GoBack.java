package org.obliq.ui.debug;

import static java.util.Objects.requireNonNull;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.session.DebugSession;

/** The commands that take a simulated run backwards. plugin.xml names one after a colon. */
public final class GoBack extends AbstractHandler implements IExecutableExtension {
  private String way = "";

  /** Whether a thread, a frame or a variable belongs to a simulated run. */
  public static final class Tester extends PropertyTester {
    @Override
    public boolean test(Object receiver, String property, Object[] arguments, Object expected) {
      return receiver instanceof Element element
          && element.target().session().isSimulated()
          && (element instanceof Steppable
              || (element instanceof ObliqVariable shown && shown.variable().location() != null));
    }
  }

  @Override
  public void setInitializationData(IConfigurationElement element, String property, Object data) {
    way = (String) data;
  }

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    if (DebugUITools.getDebugContext() instanceof Steppable selected) {
      ThreadElement thread = selected.thread();
      Object chosen = HandlerUtil.getCurrentStructuredSelection(event).getFirstElement();
      DataLocation location =
          chosen instanceof ObliqVariable shown ? shown.variable().location() : null;
      thread.travel(
          session -> {
            switch (way) {
              case "in" -> session.stepBack(thread.id(), DebugSession.Stride.IN, false);
              case "over" -> session.stepBack(thread.id(), DebugSession.Stride.OVER, false);
              case "out" -> {
                if (selected instanceof ObliqFrame frame) {
                  session.stepBackOut(frame.frame());
                } else {
                  session.stepBack(thread.id(), DebugSession.Stride.OUT, false);
                }
              }
              case "write" -> session.backToWrite(requireNonNull(location));
              default -> session.reverseContinue();
            }
          });
    }
    return null;
  }
}
