package org.obliq.ui.workspace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.jspecify.annotations.Nullable;

/** Translates between the paths of the language services and Eclipse's files and editors. */
public final class WorkspaceFiles {
  private WorkspaceFiles() {}

  public static boolean isObliq(IResource resource) {
    return resource instanceof IFile && "obl".equals(resource.getFileExtension());
  }

  /** A resource that is not on the disk gets a path where there is no file. */
  public static Path path(IResource resource) {
    IPath location = resource.getLocation();
    return (location == null ? resource.getFullPath() : location)
        .toFile()
        .toPath()
        .toAbsolutePath();
  }

  public static Path path(IEditorInput input) {
    IFile file = input.getAdapter(IFile.class);
    if (file != null) {
      return path(file);
    } else if (input instanceof IURIEditorInput outside
        && "file".equals(outside.getURI().getScheme())) {
      return Path.of(outside.getURI()).normalize();
    }
    return Path.of("unsaved-" + System.identityHashCode(input)).toAbsolutePath();
  }

  /** The workspace's file at a path, which may have had its symbolic links resolved. */
  public static @Nullable IFile file(Path path) {
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    IFile innermost = root.getFileForLocation(IPath.fromPath(path));
    if (innermost != null && innermost.exists()) {
      return innermost;
    }
    for (IFile linked : root.findFilesForLocationURI(path.toUri())) {
      if (linked.exists()) {
        return linked;
      }
    }
    for (IProject project : root.getProjects()) {
      try {
        Path real = path(project).toRealPath();
        if (path.startsWith(real)
            && project.findMember(real.relativize(path).toString()) instanceof IFile found) {
          return found;
        }
      } catch (IOException ignored) {
        // A project that is not on the disk has no such file.
      }
    }
    return null;
  }

  public static IEditorInput input(Path path) {
    IFile file = file(path);
    return file != null
        ? new FileEditorInput(file)
        : new FileStoreEditorInput(EFS.getLocalFileSystem().getStore(path.toUri()));
  }

  /** The Obliq files of a resource, without those that a build has made. */
  public static List<IFile> under(IResource resource) {
    List<IFile> files = new ArrayList<>();
    try {
      resource.accept(
          member -> {
            if (isObliq(member)) {
              files.add((IFile) member);
            }
            return !member.isDerived() && !member.getName().equals("node_modules");
          });
    } catch (CoreException ignored) {
      // It has just been closed or deleted, and so has no more files.
    }
    return files;
  }

  /** What an editor has of a file, or null if none has it open. */
  static @Nullable IDocument buffer(Path path) {
    ITextFileBufferManager buffers = FileBuffers.getTextFileBufferManager();
    IFile file = file(path);
    ITextFileBuffer buffer =
        file != null
            ? buffers.getTextFileBuffer(file.getFullPath(), LocationKind.IFILE)
            : buffers.getFileStoreTextFileBuffer(EFS.getLocalFileSystem().getStore(path.toUri()));
    return buffer == null ? null : buffer.getDocument();
  }
}
