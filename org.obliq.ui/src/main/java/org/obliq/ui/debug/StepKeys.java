package org.obliq.ui.debug;

import java.util.List;
import org.eclipse.core.commands.Command;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PerspectiveAdapter;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.obliq.ui.ObliqPlugin;

/**
 * Gets F5 to F8 ready while Obliq is debugged. Eclipse makes their handlers only when a key is
 * first pressed or the Run menu is opened, and a new handler is disabled, so that key would be
 * lost.
 */
final class StepKeys extends PerspectiveAdapter {
  private static final List<String> COMMANDS =
      List.of("StepInto", "StepOver", "StepReturn", "Resume");

  void start() {
    ObliqPlugin.later(
        () -> {
          for (IWorkbenchWindow window : PlatformUI.getWorkbench().getWorkbenchWindows()) {
            window.addPerspectiveListener(this);
            prepare(window);
          }
        });
  }

  void stop() {
    ObliqPlugin.later(
        () -> {
          for (IWorkbenchWindow window : PlatformUI.getWorkbench().getWorkbenchWindows()) {
            window.removePerspectiveListener(this);
          }
        });
  }

  @Override
  public void perspectiveActivated(IWorkbenchPage page, IPerspectiveDescriptor perspective) {
    ObliqPlugin.later(
        () -> {
          prepare(page.getWorkbenchWindow());
          // The part that had the focus may not be in this perspective.
          IWorkbenchPart part = page.getActivePart();
          if (part != null && Display.getCurrent().getFocusControl() == null) {
            part.setFocus();
          }
        });
  }

  private static void prepare(IWorkbenchWindow window) {
    Menu bar = window.getShell() == null ? null : window.getShell().getMenuBar();
    for (MenuItem item : bar == null ? new MenuItem[0] : bar.getItems()) {
      if (item.getData() instanceof IContributionItem menu
          && "org.eclipse.ui.run".equals(menu.getId())) {
        item.getMenu().notifyListeners(SWT.Show, new Event());
        item.getMenu().notifyListeners(SWT.Hide, new Event());
      }
    }
    for (String name : COMMANDS) {
      Command command =
          window
              .getService(ICommandService.class)
              .getCommand("org.eclipse.debug.ui.commands." + name);
      command.setEnabled(window.getService(IHandlerService.class).getCurrentState());
      boolean unused = command.isEnabled();
    }
  }
}
