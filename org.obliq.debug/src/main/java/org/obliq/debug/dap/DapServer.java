package org.obliq.debug.dap;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.debug.DebugLauncher;
import org.eclipse.lsp4j.jsonrpc.debug.messages.DebugResponseMessage;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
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

    ExecutorService turns = Executors.newSingleThreadExecutor(DapServer::daemon);
    CompletableFuture<Boolean> over = new CompletableFuture<>();
    Outbox outbox = new Outbox(turns);
    Adapter adapter =
        new Adapter(parser, obliq, outbox, () -> turns.execute(() -> over.complete(true)));
    Launcher<IDebugProtocolClient> launcher =
        new DebugLauncher.Builder<IDebugProtocolClient>() {
          @Override
          protected MessageJsonHandler createJsonHandler() {
            return new RequestReader(getSupportedMethods());
          }
        }.setLocalService(adapter)
            .setRemoteInterface(IDebugProtocolClient.class)
            .setInput(in)
            .setOutput(out)
            .setExecutorService(Executors.newCachedThreadPool(DapServer::daemon))
            .setExceptionHandler(Answers::refusal)
            .wrapMessages(
                consumer ->
                    message -> {
                      if (message instanceof DebugResponseMessage response) {
                        Answers.tidy(response);
                      }
                      if (message instanceof RequestMessage) {
                        turns.execute(() -> consumer.consume(message));
                      } else {
                        consumer.consume(message);
                      }
                    })
            .create();
    outbox.client = launcher.getRemoteProxy();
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
