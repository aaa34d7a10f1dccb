package org.obliq.debug.session;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.StopReason;

/**
 * Why and where a thread has stopped.
 *
 * @param description more on the reason, or empty
 * @param breakpoints the ids of those that were hit
 */
public record Stop(
    int thread,
    String site,
    StopReason reason,
    String description,
    List<Integer> breakpoints,
    SessionProtocol.@Nullable FailureState failure) {}
