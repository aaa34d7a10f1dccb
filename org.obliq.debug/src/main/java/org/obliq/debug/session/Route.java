package org.obliq.debug.session;

import java.util.List;
import org.obliq.debug.protocol.Hop;

/**
 * A thread's hops, oldest first.
 *
 * @param ahead those that a simulated run had made before it went back
 * @param cut whether older ones are missing, as each site keeps its latest 20,000
 */
public record Route(List<Hop> past, List<Hop> ahead, boolean cut) {}
