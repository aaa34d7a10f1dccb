package org.obliq.ui.sites;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IDebugEventSetListener;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.contexts.DebugContextEvent;
import org.eclipse.debug.ui.contexts.IDebugContextListener;
import org.eclipse.debug.ui.contexts.IDebugContextService;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.session.Deadlock;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Route;
import org.obliq.runtime.value.Values;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.debug.ObliqFrame;
import org.obliq.ui.debug.SourceLocator;
import org.obliq.ui.debug.ThreadElement;
import org.obliq.ui.workspace.Editors;

/** Shows the hops of the thread that is selected in the Debug view, and any deadlock. */
@SuppressWarnings("NullAway.Init") // createPartControl makes the widgets.
public final class SitesView extends ViewPart
    implements IDebugContextListener, IDebugEventSetListener {
  private static final String IDLE = "Select an Obliq thread in the Debug view.";
  private static final long REFRESH_WHILE_RUNNING_MILLIS = 1000;

  private final Job reading =
      Job.createSystem("Reading a thread's hops", (ICoreRunnable) monitor -> read());
  private volatile @Nullable ThreadElement thread;
  private Label deadlocks;
  private Diagram diagram;

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    deadlocks = new Label(parent, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).indent(6, 0).exclude(true).applyTo(deadlocks);
    diagram = new Diagram(parent, this::open);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(diagram.canvas);
    setContentDescription(IDLE);
    contexts().addDebugContextListener(this);
    DebugPlugin.getDefault().addDebugEventListener(this);
    select(contexts().getActiveContext());
  }

  private IDebugContextService contexts() {
    return DebugUITools.getDebugContextManager().getContextService(getSite().getWorkbenchWindow());
  }

  @Override
  public void debugContextChanged(DebugContextEvent event) {
    select(event.getContext());
  }

  private void select(@Nullable ISelection context) {
    Object selected =
        context instanceof IStructuredSelection elements ? elements.getFirstElement() : null;
    ThreadElement chosen =
        selected instanceof ObliqFrame frame
            ? frame.thread()
            : selected instanceof ThreadElement it ? it : null;
    if (chosen != null) {
      thread = chosen;
      refresh();
    }
  }

  @Override
  public void handleDebugEvents(DebugEvent[] events) {
    ThreadElement shown = thread;
    if (shown != null
        && Arrays.stream(events)
            .anyMatch(
                event ->
                    shown.equals(event.getSource()) || shown.target().equals(event.getSource()))) {
      refresh();
    }
  }

  private void refresh() {
    reading.schedule();
    reading.wakeUp();
  }

  /** The last picture of a thread stays after it has ended. */
  private void read() {
    ThreadElement shown = thread;
    if (shown == null || shown.target().isTerminated()) {
      return;
    }
    try {
      Route hops = shown.target().session().route(shown.id());
      List<Deadlock> cycles = shown.target().session().deadlocks();
      if (!shown.target().isTerminated()) {
        ObliqPlugin.later(() -> show(shown, hops, cycles));
      }
    } catch (DebugException endedMeanwhile) {
      return;
    }
    if (shown.canSuspend()) {
      reading.schedule(REFRESH_WHILE_RUNNING_MILLIS);
    }
  }

  private void show(ThreadElement shown, Route hops, List<Deadlock> cycles) {
    if (!deadlocks.isDisposed() && shown.equals(thread)) {
      setContentDescription(
          shown.getName()
              + ": "
              + (hops.cut() ? "the latest " : "")
              + Values.count(hops.past().size(), "hop"));
      deadlocks.setText(cycles.stream().map(Deadlock::describe).collect(Collectors.joining("\n")));
      deadlocks.setVisible(!cycles.isEmpty());
      ((GridData) deadlocks.getLayoutData()).exclude = cycles.isEmpty();
      deadlocks.getParent().layout();
      diagram.show(shown.target(), Arrow.all(hops, cycles));
    }
  }

  private void open(Arrow arrow) {
    ThreadElement shown = requireNonNull(thread);
    Place place = arrow.place();
    if (arrow.moment() > 0 && shown.isSuspended()) {
      shown.travel(session -> session.goTo(arrow.moment()));
    } else if (place != null) {
      openSource(place);
    }
  }

  private void openSource(Place place) {
    DebugSession session = requireNonNull(thread).target().session();
    Job.createSystem(
            "Finding a hop's source",
            (ICoreRunnable)
                monitor -> {
                  IEditorInput input = SourceLocator.input(session, place.source());
                  if (input != null) {
                    ObliqPlugin.later(() -> Editors.openAt(input, place.line(), place.column()));
                  }
                })
        .schedule();
  }

  @Override
  public void setFocus() {
    diagram.canvas.setFocus();
  }

  @Override
  public void dispose() {
    thread = null;
    contexts().removeDebugContextListener(this);
    DebugPlugin.getDefault().removeDebugEventListener(this);
    super.dispose();
  }
}
