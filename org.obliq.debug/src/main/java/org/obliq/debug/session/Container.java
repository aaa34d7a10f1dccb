package org.obliq.debug.session;

import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.SiteRef;

/**
 * What holds variables: a scope, or a value with parts. It is valid until its thread resumes.
 *
 * @param name a scope's title, or the name of the value
 * @param path an expression for the value; empty for a scope, and null when there is none
 * @param size how many entries an array, a table or a long text has, or -1
 */
public record Container(
    String name,
    @Nullable String path,
    int size,
    SiteRef site,
    AgentProtocol.Holder holder,
    @Nullable StackFrame frame) {}
