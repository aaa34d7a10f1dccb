package org.obliq.debug.agent;

/** The last moments at which a frame, or a thread, came to a statement and to a line. */
class Trail {
  private long line;
  private long lineBefore;
  private long statement;
  private long statementBefore;

  final void pass(long moment, boolean opensLine) {
    statementBefore = statement;
    statement = moment;
    if (opensLine) {
      lineBefore = line;
      line = moment;
    }
  }

  /** The latest before the present, or 0. */
  final long before(long now, boolean byStatement) {
    long latest = byStatement ? statement : line;
    return latest < now ? latest : byStatement ? statementBefore : lineBefore;
  }
}
