package org.obliq.debug.dap;

import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.session.DebugSession;
import org.obliq.runtime.code.Parser;

/** One session, with what the client knows of it. A restart makes another. */
final class Debugging {
  final DebugSession session;
  final ClientEvents events;
  final Coordinates coordinates;
  final InspectionRequests inspection;
  final RunRequests running;

  Debugging(
      Parser parser,
      Outbox outbox,
      BreakpointRequests breakpoints,
      Handles<SourceFile> served,
      InitializeRequestArguments client) {
    this.events = new ClientEvents(outbox, breakpoints);
    this.session = new DebugSession(parser, events);
    this.coordinates = new Coordinates(session.sources(), served);
    this.inspection = new InspectionRequests(session, coordinates);
    this.running = new RunRequests(session, outbox);
    coordinates.adopt(client);
    events.debugging = this;
  }
}
