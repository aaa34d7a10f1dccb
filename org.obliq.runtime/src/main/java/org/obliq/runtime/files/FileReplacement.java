package org.obliq.runtime.files;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Set;

/**
 * Replaces a user's file so that neither a crash nor a full disk costs its contents, and so that it
 * keeps its links, owner and permissions.
 *
 * <p>A finished draft is renamed over the file. That would cut other hard links off, and cannot
 * always keep the owner; then the draft becomes a pending copy, and the file is written in place.
 */
public final class FileReplacement {
  private FileReplacement() {}

  /** The file, which need not exist, is named with its symbolic links resolved. */
  public static void replace(Path file, byte[] bytes) throws IOException {
    Path draft = beside(file, "new");
    try {
      boolean inPlace = writeDraft(draft, file, bytes) && !canStandIn(draft, file);
      Files.move(draft, inPlace ? beside(file, "pending") : file, StandardCopyOption.ATOMIC_MOVE);
      syncFolder(file);
      if (inPlace) {
        finish(file);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Always renames, so that no reader sees a part, though other hard links keep the old contents.
   * The token keeps the drafts of two writers apart.
   */
  public static void publish(Path file, byte[] bytes, long token) throws IOException {
    Path draft = file.resolveSibling(".obliq-" + Long.toHexString(token));
    try {
      writeDraft(draft, file, bytes);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      syncFolder(file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Tells whether the file exists, in which case the draft has its attributes. */
  private static boolean writeDraft(Path draft, Path file, byte[] bytes) throws IOException {
    boolean exists = Files.exists(file);
    Files.deleteIfExists(draft);
    if (exists) {
      Files.copy(file, draft, StandardCopyOption.COPY_ATTRIBUTES);
    }
    overwrite(draft, bytes);
    return exists;
  }

  /** Completes a replacement in place, if a crash has cut one short. */
  public static void finish(Path file) throws IOException {
    Path pending = beside(file, "pending");
    if (Files.exists(pending) && Files.exists(file)) {
      overwrite(file, Files.readAllBytes(pending));
    }
    if (Files.deleteIfExists(pending)) {
      syncFolder(file);
    }
  }

  private static Path beside(Path file, String role) {
    return file.resolveSibling("." + file.getFileName() + ".obliq-" + role);
  }

  private static boolean isUnix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  private static boolean canStandIn(Path draft, Path file) throws IOException {
    String attributes = "unix:nlink,uid,gid,mode";
    return !isUnix(file)
        || Files.readAttributes(draft, attributes).equals(Files.readAttributes(file, attributes));
  }

  /** A file that its owner has made read-only stays so. */
  private static void overwrite(Path file, byte[] bytes) throws IOException {
    boolean readOnly = isUnix(file) && Files.exists(file) && !Files.isWritable(file);
    Set<PosixFilePermission> permissions =
        readOnly ? Files.getPosixFilePermissions(file) : Set.of();
    if (readOnly) {
      Set<PosixFilePermission> writable = EnumSet.of(PosixFilePermission.OWNER_WRITE);
      writable.addAll(permissions);
      Files.setPosixFilePermissions(file, writable);
    }
    try (FileOutputStream out = new FileOutputStream(file.toFile())) {
      if (readOnly) {
        Files.setPosixFilePermissions(file, permissions);
      }
      out.write(bytes);
      out.getFD().sync();
    }
  }

  /** A renaming is durable only once its folder is. Windows cannot open a folder, and need not. */
  private static void syncFolder(Path file) throws IOException {
    if (File.separatorChar == '/') {
      try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling(""))) {
        folder.force(true);
      }
    }
  }
}
