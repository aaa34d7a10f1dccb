package org.obliq.ui.launch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;

/**
 * Has launch configurations follow the files and folders that are renamed or moved in the
 * workspace.
 */
public final class MovedFiles implements IResourceChangeListener {
  @Override
  public void resourceChanged(IResourceChangeEvent event) {
    Map<String, String> moves = new HashMap<>();
    collect(event.getDelta(), moves);
    if (!moves.isEmpty()) {
      Job job =
          Job.createSystem(
              "Updating launch configurations", (ICoreRunnable) monitor -> follow(moves));
      // In turn, since a later move may take the same file further.
      job.setRule(ResourcesPlugin.getWorkspace().getRoot());
      job.schedule();
    }
  }

  private static void collect(IResourceDelta delta, Map<String, String> moves) {
    if ((delta.getFlags() & IResourceDelta.MOVED_TO) != 0) {
      moves.put(
          Configurations.spell(delta.getResource()), Configurations.spell(delta.getMovedToPath()));
    }
    for (IResourceDelta child : delta.getAffectedChildren()) {
      collect(child, moves);
    }
  }

  private static void follow(Map<String, String> moves) throws CoreException {
    ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();
    for (String type :
        List.of(Configurations.SITES, Configurations.TOP_LEVEL, Configurations.TESTS)) {
      for (ILaunchConfiguration known :
          manager.getLaunchConfigurations(manager.getLaunchConfigurationType(type))) {
        List<String> files = Configurations.spellings(known);
        if (files.stream().anyMatch(moves::containsKey)) {
          ILaunchConfigurationWorkingCopy copy = known.getWorkingCopy();
          Configurations.setFiles(
              copy, files.stream().map(file -> moves.getOrDefault(file, file)).toList());
          copy.doSave();
        }
      }
    }
  }
}
