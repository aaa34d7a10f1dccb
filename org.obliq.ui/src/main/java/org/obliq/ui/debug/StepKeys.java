package org.obliq.ui.debug;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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
import org.obliq.ui.ObliqPlugin;

/** Keeps F5 to F8 working while Obliq is debugged, from their first press on. */
final class StepKeys extends PerspectiveAdapter {
  // Only the UI thread uses these two.
  private static final Set<StepKeys> STARTED = new HashSet<>();
  private static final Map<IWorkbenchWindow, StepHandlers> HANDLERS = new HashMap<>();

  void start() {
    ObliqPlugin.later(
        () -> {
          STARTED.add(this);
          for (IWorkbenchWindow window : PlatformUI.getWorkbench().getWorkbenchWindows()) {
            window.addPerspectiveListener(this);
            HANDLERS.computeIfAbsent(window, StepHandlers::new);
            prepare(window);
          }
        });
  }

  void stop() {
    ObliqPlugin.later(
        () -> {
          STARTED.remove(this);
          for (IWorkbenchWindow window : PlatformUI.getWorkbench().getWorkbenchWindows()) {
            window.removePerspectiveListener(this);
            StepHandlers handlers = HANDLERS.get(window);
            if (handlers != null && STARTED.isEmpty()) {
              handlers.remove();
            }
          }
          if (STARTED.isEmpty()) {
            HANDLERS.clear();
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

  /** Eclipse makes the actions of the Run menu only when that is opened. */
  private static void prepare(IWorkbenchWindow window) {
    Menu bar = window.getShell() == null ? null : window.getShell().getMenuBar();
    for (MenuItem item : bar == null ? new MenuItem[0] : bar.getItems()) {
      if (item.getData() instanceof IContributionItem menu
          && "org.eclipse.ui.run".equals(menu.getId())) {
        item.getMenu().notifyListeners(SWT.Show, new Event());
        item.getMenu().notifyListeners(SWT.Hide, new Event());
      }
    }
  }
}
