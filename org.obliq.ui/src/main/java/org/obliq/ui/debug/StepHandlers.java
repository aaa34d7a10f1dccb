package org.obliq.ui.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.core.expressions.EvaluationResult;
import org.eclipse.core.expressions.Expression;
import org.eclipse.core.expressions.ExpressionInfo;
import org.eclipse.core.expressions.IEvaluationContext;
import org.eclipse.debug.core.commands.IResumeHandler;
import org.eclipse.debug.core.commands.IStepIntoHandler;
import org.eclipse.debug.core.commands.IStepOverHandler;
import org.eclipse.debug.core.commands.IStepReturnHandler;
import org.eclipse.debug.ui.actions.DebugCommandHandler;
import org.eclipse.ui.ISources;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.IHandlerActivation;
import org.eclipse.ui.handlers.IHandlerService;

/**
 * Handlers for F5 to F8 in one window, which do what Eclipse's do. Its own are made by the first
 * press of each key, and that press is lost if it overtakes the job that enables the new handler.
 */
final class StepHandlers {
  private static final Map<String, Class<?>> COMMANDS =
      Map.of(
          "StepInto", IStepIntoHandler.class,
          "StepOver", IStepOverHandler.class,
          "StepReturn", IStepReturnHandler.class,
          "Resume", IResumeHandler.class);

  /**
   * Always true. Of several handlers the one wins whose condition names the most specific thing.
   */
  private static final Expression FOREMOST =
      new Expression() {
        @Override
        public EvaluationResult evaluate(IEvaluationContext context) {
          return EvaluationResult.TRUE;
        }

        @Override
        public void collectExpressionInfo(ExpressionInfo info) {
          info.addVariableNameAccess(ISources.ACTIVE_PART_NAME);
        }
      };

  private final List<IHandlerActivation> activations = new ArrayList<>();

  StepHandlers(IWorkbenchWindow window) {
    IHandlerService service = window.getService(IHandlerService.class);
    COMMANDS.forEach(
        (name, type) -> {
          DebugCommandHandler handler =
              new DebugCommandHandler() {
                @Override
                protected Class<?> getCommandType() {
                  return type;
                }
              };
          handler.setEnabled(service.getCurrentState());
          activations.add(
              service.activateHandler("org.eclipse.debug.ui.commands." + name, handler, FOREMOST));
        });
  }

  void remove() {
    for (IHandlerActivation activation : activations) {
      activation.getHandlerService().deactivateHandler(activation);
      activation.getHandler().dispose();
    }
  }
}
