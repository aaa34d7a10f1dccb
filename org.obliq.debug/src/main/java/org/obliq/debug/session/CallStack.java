package org.obliq.debug.session;

import java.util.List;

/** The innermost frames of a thread, through all sites, and how many it has in all. */
public record CallStack(List<StackFrame> frames, int size) {}
