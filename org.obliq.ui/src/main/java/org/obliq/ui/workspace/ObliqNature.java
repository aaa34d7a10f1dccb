package org.obliq.ui.workspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Marks a project whose Obliq files the builder checks. */
@SuppressWarnings("NullAway.Init") // Eclipse sets the project.
public final class ObliqNature implements IProjectNature {
  public static final String ID = "org.obliq.ui.nature";

  private IProject project;

  /** Configure &gt; Add or Remove Obliq Checks. */
  public static final class Toggle extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      for (Object selected : HandlerUtil.getCurrentStructuredSelection(event)) {
        IProject chosen = Adapters.adapt(selected, IProject.class);
        if (chosen != null) {
          Job.create(
                  "Configuring " + chosen.getName(),
                  (ICoreRunnable) monitor -> set(chosen, !isOn(chosen)))
              .schedule();
        }
      }
      return null;
    }
  }

  static boolean isOn(IProject project) {
    try {
      return project.isOpen() && project.hasNature(ID);
    } catch (CoreException justClosed) {
      return false;
    }
  }

  public static void set(IProject project, boolean on) throws CoreException {
    IProjectDescription description = project.getDescription();
    Stream<String> others = Arrays.stream(description.getNatureIds()).filter(id -> !id.equals(ID));
    description.setNatureIds(
        (on ? Stream.concat(others, Stream.of(ID)) : others).toArray(String[]::new));
    project.setDescription(description, null);
  }

  @Override
  public void configure() throws CoreException {
    setBuilder(true);
  }

  @Override
  public void deconfigure() throws CoreException {
    setBuilder(false);
    ObliqBuilder.unmark(project);
  }

  private void setBuilder(boolean on) throws CoreException {
    IProjectDescription description = project.getDescription();
    List<ICommand> builders = new ArrayList<>(List.of(description.getBuildSpec()));
    builders.removeIf(builder -> builder.getBuilderName().equals(ObliqBuilder.ID));
    if (on) {
      ICommand builder = description.newCommand();
      builder.setBuilderName(ObliqBuilder.ID);
      builders.add(builder);
    }
    description.setBuildSpec(builders.toArray(ICommand[]::new));
    project.setDescription(description, null);
  }

  @Override
  public IProject getProject() {
    return project;
  }

  @Override
  public void setProject(IProject project) {
    this.project = project;
  }
}
