package org.obliq.ui.launch;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.variables.VariablesPlugin;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.WorkspaceFiles;

/** What launch configurations hold. They are stored in users' workspaces, so these names stay. */
public final class Configurations {
  public static final String SITES = "org.obliq.ui.sites";
  static final String TOP_LEVEL = "org.obliq.ui.topLevel";

  /** In order; each a path, in which Eclipse's variables may appear. */
  static final String FILES = "org.obliq.files";

  static final String FOLDER = "org.obliq.folder";
  static final String ARGUMENTS = "org.obliq.arguments";
  static final String FLAGS = "org.obliq.flags";
  static final String STOP_ON_ENTRY = "org.obliq.stopOnEntry";
  static final String ALL_STOP = "org.obliq.allStop";
  static final String SEED = "org.obliq.seed";
  static final String EXPLORE = "org.obliq.explore";
  static final String AGENTS = "org.obliq.agents";
  static final String CREDENTIALS = "org.obliq.credentials";

  private static final Pattern IN_WORKSPACE = Pattern.compile("\\$\\{workspace_loc:(.*)}");

  private Configurations() {}

  public static String spell(IResource file) {
    return "${workspace_loc:" + file.getFullPath() + "}";
  }

  static Optional<IFile> inWorkspace(String spelling) {
    Matcher path = IN_WORKSPACE.matcher(spelling);
    return path.matches() && IPath.fromPortableString(path.group(1)).segmentCount() > 1
        ? Optional.of(
            ResourcesPlugin.getWorkspace()
                .getRoot()
                .getFile(IPath.fromPortableString(path.group(1))))
        : Optional.empty();
  }

  static void setFiles(ILaunchConfigurationWorkingCopy configuration, List<String> files) {
    configuration.setAttribute(FILES, files);
    IResource[] mapped =
        files.stream().flatMap(file -> inWorkspace(file).stream()).toArray(IResource[]::new);
    configuration.setMappedResources(mapped.length == 0 ? null : mapped);
  }

  public static ILaunchConfiguration create(String type, String name, List<String> files)
      throws CoreException {
    ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();
    var configuration =
        manager
            .getLaunchConfigurationType(type)
            .newInstance(null, manager.generateLaunchConfigurationName(name));
    setFiles(configuration, files);
    return configuration.doSave();
  }

  static List<String> spellings(ILaunchConfiguration configuration) throws CoreException {
    return configuration.getAttribute(FILES, List.<String>of());
  }

  static List<Path> files(ILaunchConfiguration configuration) throws CoreException {
    List<Path> files = new ArrayList<>();
    for (String spelling : spellings(configuration)) {
      Optional<IFile> member = inWorkspace(spelling);
      Path file = member.isPresent() ? WorkspaceFiles.path(member.get()) : path(spelling);
      if (!Files.isRegularFile(file)) {
        throw ObliqPlugin.failure(
            "The file "
                + member.map(it -> it.getFullPath().toString()).orElse(spelling)
                + " does not exist.",
            null);
      }
      files.add(file);
    }
    return files;
  }

  /** By default the last file's project, or its folder if it is in none. */
  static Path folder(ILaunchConfiguration configuration) throws CoreException {
    String chosen = configuration.getAttribute(FOLDER, "");
    List<Path> files = files(configuration);
    if (!chosen.isBlank()) {
      Path folder = path(chosen);
      if (!Files.isDirectory(folder)) {
        throw ObliqPlugin.failure("The working folder " + folder + " does not exist.", null);
      }
      return folder;
    } else if (files.isEmpty()) {
      return WorkspaceFiles.path(ResourcesPlugin.getWorkspace().getRoot());
    }
    Path last = files.get(files.size() - 1);
    IFile member = WorkspaceFiles.file(last);
    return member != null
        ? WorkspaceFiles.path(member.getProject())
        : requireNonNull(last.getParent());
  }

  static List<String> words(ILaunchConfiguration configuration, String attribute)
      throws CoreException {
    return List.of(DebugPlugin.parseArguments(expand(configuration.getAttribute(attribute, ""))));
  }

  /** Eclipse's environment, as the Environment tab has changed it. */
  static Map<String, String> environment(ILaunchConfiguration configuration) throws CoreException {
    String[] chosen = DebugPlugin.getDefault().getLaunchManager().getEnvironment(configuration);
    Map<String, String> environment = new HashMap<>(chosen == null ? System.getenv() : Map.of());
    for (String entry : chosen == null ? new String[0] : chosen) {
      int equals = entry.indexOf('=', 1);
      environment.put(entry.substring(0, equals), entry.substring(equals + 1));
    }
    // Eclipse's own Java is known to be new enough.
    if (!configuration
        .getAttribute(ILaunchManager.ATTR_ENVIRONMENT_VARIABLES, Map.<String, String>of())
        .containsKey("JAVA_HOME")) {
      environment.put("JAVA_HOME", System.getProperty("java.home"));
    }
    return environment;
  }

  static Path path(String spelling) throws CoreException {
    try {
      return Path.of(expand(spelling)).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw ObliqPlugin.failure("'" + spelling + "' is not a path.", e);
    }
  }

  private static String expand(String text) throws CoreException {
    return VariablesPlugin.getDefault().getStringVariableManager().performStringSubstitution(text);
  }
}
