package org.obliq.ui.launch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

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
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.variables.VariablesPlugin;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.ui.IEditorInput;
import org.jspecify.annotations.Nullable;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.WorkspaceFiles;

/** What launch configurations hold. They are stored in users' workspaces, so these names stay. */
public final class Configurations {
  public static final String SITES = "org.obliq.ui.sites";
  static final String TOP_LEVEL = "org.obliq.ui.topLevel";
  static final String TESTS = "org.obliq.ui.tests";

  /** In order; each a path, in which Eclipse's variables may appear. Tests may name folders. */
  static final String FILES = "org.obliq.files";

  static final String FOLDER = "org.obliq.folder";
  static final String ARGUMENTS = "org.obliq.arguments";
  static final String FLAGS = "org.obliq.flags";
  static final String STOP_ON_ENTRY = "org.obliq.stopOnEntry";
  static final String ALL_STOP = "org.obliq.allStop";
  static final String SEED = "org.obliq.seed";
  static final String EXPLORE = "org.obliq.explore";
  static final String TEST = "org.obliq.test";
  static final String AGENTS = "org.obliq.agents";
  static final String CREDENTIALS = "org.obliq.credentials";

  private static final Pattern IN_WORKSPACE = Pattern.compile("\\$\\{workspace_loc:(.*)}");

  private Configurations() {}

  public static String spell(IResource file) {
    return spell(file.getFullPath());
  }

  static String spell(IPath inWorkspace) {
    return "${workspace_loc:" + inWorkspace + "}";
  }

  static String spell(IEditorInput input) {
    IFile file = input.getAdapter(IFile.class);
    return file != null ? spell(file) : WorkspaceFiles.path(input).toString();
  }

  /** A spelling as the user is shown it. */
  static String label(String spelling) {
    return inWorkspace(spelling)
        .map(it -> it.getFullPath().makeRelative().toString())
        .orElse(spelling);
  }

  /** What does not exist is taken for a file. */
  static Optional<IResource> inWorkspace(String spelling) {
    Matcher variable = IN_WORKSPACE.matcher(spelling);
    IPath path = variable.matches() ? IPath.fromPortableString(variable.group(1)) : IPath.EMPTY;
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    return switch (path.segmentCount()) {
      case 0 -> Optional.empty();
      case 1 -> Optional.of(root.getProject(path.segment(0)));
      default -> Optional.of(requireNonNullElse(root.findMember(path), root.getFile(path)));
    };
  }

  /** Those to save and build before a launch. */
  static IProject[] projects(ILaunchConfiguration configuration) throws CoreException {
    return spellings(configuration).stream()
        .flatMap(file -> inWorkspace(file).stream())
        .map(IResource::getProject)
        .filter(IProject::isOpen)
        .distinct()
        .toArray(IProject[]::new);
  }

  static void setFiles(ILaunchConfigurationWorkingCopy configuration, List<String> files) {
    configuration.setAttribute(FILES, files);
    IResource[] mapped =
        files.stream().flatMap(file -> inWorkspace(file).stream()).toArray(IResource[]::new);
    configuration.setMappedResources(mapped.length == 0 ? null : mapped);
  }

  public static ILaunchConfiguration create(String type, String name, List<String> files)
      throws CoreException {
    return draft(type, name, files).doSave();
  }

  static ILaunchConfigurationWorkingCopy draft(String type, String name, List<String> files)
      throws CoreException {
    ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();
    var configuration =
        manager
            .getLaunchConfigurationType(type)
            .newInstance(null, manager.generateLaunchConfigurationName(name));
    setFiles(configuration, files);
    return configuration;
  }

  static List<String> spellings(ILaunchConfiguration configuration) throws CoreException {
    return configuration.getAttribute(FILES, List.<String>of());
  }

  static List<Path> files(ILaunchConfiguration configuration) throws CoreException {
    boolean takesFolders = configuration.getType().getIdentifier().equals(TESTS);
    List<Path> files = new ArrayList<>();
    for (String spelling : spellings(configuration)) {
      Optional<IResource> member = inWorkspace(spelling);
      Path file = member.isPresent() ? WorkspaceFiles.path(member.get()) : path(spelling);
      if (!Files.isRegularFile(file) && !(takesFolders && Files.isDirectory(file))) {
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
    List<Path> files = files(configuration);
    return folder(configuration, files.isEmpty() ? null : files.get(files.size() - 1));
  }

  /** The working folder for one of its files or folders. */
  static Path folder(ILaunchConfiguration configuration, @Nullable Path path) throws CoreException {
    String chosen = configuration.getAttribute(FOLDER, "");
    if (!chosen.isBlank()) {
      Path folder = path(chosen);
      if (!Files.isDirectory(folder)) {
        throw ObliqPlugin.failure("The working folder " + folder + " does not exist.", null);
      }
      return folder;
    } else if (path == null) {
      return WorkspaceFiles.path(ResourcesPlugin.getWorkspace().getRoot());
    }
    boolean isFolder = Files.isDirectory(path);
    IResource member =
        isFolder
            ? ResourcesPlugin.getWorkspace().getRoot().getContainerForLocation(IPath.fromPath(path))
            : WorkspaceFiles.file(path);
    if (member != null && member.getProject() != null) {
      return WorkspaceFiles.path(member.getProject());
    }
    return isFolder ? path : requireNonNull(path.getParent());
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
