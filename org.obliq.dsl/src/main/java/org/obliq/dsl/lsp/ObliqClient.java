package org.obliq.dsl.lsp;

import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageClient;

/** The protocol's client, with the message that is Obliq's own. */
interface ObliqClient extends LanguageClient {
  @JsonNotification("obliq/testsChanged")
  void testsChanged(TestPublisher.FileTests file);
}
