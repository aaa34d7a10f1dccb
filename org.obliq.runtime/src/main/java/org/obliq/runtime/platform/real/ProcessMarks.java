package org.obliq.runtime.platform.real;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A process as one number: a hash of where its id means something, and that id. A refused
 * connection may be a passing fault, but a process that its own machine does not have is dead.
 */
public final class ProcessMarks {
  private static final int PID_BITS = 24;
  private static final long PID_MASK = (1L << PID_BITS) - 1;
  private static final boolean HAS_PROC = new File("/proc/self/stat").exists();

  /** This process. With an id too large to hold, it is never known to have ended. */
  public static final long OWN = own();

  private ProcessMarks() {}

  private static long own() {
    long pid = ProcessHandle.current().pid();
    long hash = 0;
    for (char c : (machine() + System.getProperty("user.name")).toCharArray()) {
      hash = (hash ^ c) * 0x9E3779B97F4A7C15L;
    }
    return (hash & ~PID_MASK) | (pid > PID_MASK ? 0 : pid);
  }

  /** Where it cannot be told, something that no other process shares. */
  private static String machine() {
    try {
      return HAS_PROC
          ? read("/proc/sys/kernel/random/boot_id")
              + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
          : InetAddress.getLocalHost().toString();
    } catch (IOException e) {
      return String.valueOf(RealPlatform.INSTANCE.secretLong());
    }
  }

  private static String read(String file) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }

  private static boolean isHere(long mark) {
    return (mark ^ OWN) >>> PID_BITS == 0 && (mark & PID_MASK) != 0;
  }

  /** When a live process of this machine began, which tells it from a later one with its id. */
  static @Nullable Instant startOf(long mark) {
    return !isHere(mark) || hasEnded(mark)
        ? null
        : ProcessHandle.of(mark & PID_MASK)
            .flatMap(process -> process.info().startInstant())
            .orElse(null);
  }

  /** False also when the process is on another machine, or its id has been used again. */
  static boolean hasEnded(long mark) {
    long pid = mark & PID_MASK;
    if (!isHere(mark)) {
      return false;
    } else if (!HAS_PROC) {
      return ProcessHandle.of(pid).isEmpty();
    }
    try {
      // Java takes a process for alive until its parent has asked for its status.
      String status = read("/proc/" + pid + "/stat");
      return status.startsWith(") Z", status.lastIndexOf(')'));
    } catch (IOException e) {
      return !new File("/proc/" + pid).exists();
    }
  }
}
