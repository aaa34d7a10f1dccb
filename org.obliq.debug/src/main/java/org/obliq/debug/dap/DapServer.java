package org.obliq.debug.dap;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.lsp4j.debug.launch.DSPLauncher;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.platform.real.Carriers;

/** Serves one client of the Debug Adapter Protocol. */
public final class DapServer {
  private DapServer() {}

  /**
   * Returns when the client has disconnected or gone, with the launched sites ended.
   *
   * @param obliq the command that runs {@code obliq}
   */
  public static void serve(InputStream in, OutputStream out, Parser parser, List<String> obliq) {
    // Requests and events share a thread, so a step's response precedes its stop.
    ExecutorService turns = Executors.newSingleThreadExecutor(DapServer::daemon);
    CompletableFuture<Boolean> over = new CompletableFuture<>();
    Adapter adapter =
        new Adapter(parser, obliq, turns, () -> turns.execute(() -> over.complete(true)));
    Launcher<IDebugProtocolClient> launcher =
        DSPLauncher.createServerLauncher(
            adapter,
            in,
            out,
            Executors.newCachedThreadPool(DapServer::daemon),
            consumer ->
                message -> {
                  if (message instanceof RequestMessage) {
                    turns.execute(() -> consumer.consume(message));
                  } else {
                    consumer.consume(message);
                  }
                });
    adapter.connect(launcher.getRemoteProxy());
    Carriers.background(
        "obliq-dap",
        () -> {
          try {
            launcher.startListening().get();
          } catch (ExecutionException | InterruptedException ignored) {
            // The client is gone in any case.
          }
          turns.execute(() -> over.complete(true));
        });
    over.join();
    adapter.close();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "obliq-dap");
    thread.setDaemon(true);
    return thread;
  }
}
