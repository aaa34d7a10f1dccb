package org.obliq.debug.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.platform.real.Carriers;

/** The processes of a launch. */
interface Launched {
  /** Returns when the last site has ended, or an earlier one could not start. */
  void run();

  /** Whether all sites have started, and no other can find them. */
  default boolean isPrivate() {
    return false;
  }

  /** Ends every process, and gives the status of the whole. */
  int close();

  /** Reports what a process prints, until it ends. */
  static CompletableFuture<Void> follow(String site, Process process, ListenerQueue events) {
    return CompletableFuture.allOf(
        pump(site, process.getInputStream(), false, events),
        pump(site, process.getErrorStream(), true, events));
  }

  private static CompletableFuture<Void> pump(
      String site, InputStream stream, boolean error, ListenerQueue events) {
    return CompletableFuture.runAsync(
        () -> {
          try (InputStreamReader in = new InputStreamReader(stream, UTF_8)) {
            char[] buffer = new char[8192];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
              String text = new String(buffer, 0, count);
              events.postOutput(listener -> listener.output(site, error, text));
            }
          } catch (IOException ignored) {
            // The process was killed.
          }
        },
        task -> Carriers.background("obliq-output " + site, task));
  }

  /** Where a process says that it waits for the session. It fails if the process ends first. */
  static Address announced(Process process, ServerSocket announcements) throws IOException {
    CompletableFuture<?> unused = process.onExit().thenRun(() -> Closing.quietly(announcements));
    try (Socket site = announcements.accept()) {
      return Address.parse(new String(site.getInputStream().readAllBytes(), UTF_8), 0);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
