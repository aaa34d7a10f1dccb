package org.obliq.debug.session;

import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.protocol.Role;
import org.obliq.debug.protocol.SiteRef;

/** A name and its value, as it was when it was read. */
public final class Variable {
  private final AgentProtocol.Binding binding;
  private final SiteRef readAt;
  private final @Nullable StackFrame frame;
  private final @Nullable Container parent;
  private final AgentProtocol.@Nullable FrameId frameId;

  Variable(
      AgentProtocol.Binding binding,
      SiteRef readAt,
      @Nullable StackFrame frame,
      AgentProtocol.@Nullable FrameId frameId,
      @Nullable Container parent) {
    this.binding = binding;
    this.readAt = readAt;
    this.frame = frame;
    this.frameId = frameId;
    this.parent = parent;
  }

  public String name() {
    return binding.name();
  }

  /** The value in one line, without its site. */
  public String value() {
    return binding.value();
  }

  /** The value, with the site that owns it, and the site of the variable if that is another. */
  public String display() {
    DataLocation location = binding.location();
    return binding.value()
        + (binding.site() == null ? "" : " @ " + binding.site())
        + (location == null || location.owner().id().equals(readAt.id())
            ? ""
            : " (var @ " + location.owner().name() + ")");
  }

  /**
   * Like {@link #display}, but a text that was evaluated is not cut, up to 4 million characters.
   */
  public String inFull() {
    String literal = binding.literal();
    return literal != null && type().equals("text")
        ? literal + display().substring(value().length())
        : display();
  }

  /** Such as "integer" or "object". */
  public String type() {
    return binding.type();
  }

  public Role role() {
    return binding.role();
  }

  public boolean isWritable() {
    return binding.writable();
  }

  /** The site that owns the value, or null when it has no state. */
  public @Nullable String site() {
    return binding.site();
  }

  /** For a data breakpoint, or null when this is neither a variable nor a field. */
  public @Nullable DataLocation location() {
    return binding.location();
  }

  /** What holds it; null for the result of an expression. */
  public @Nullable Container parent() {
    return parent;
  }

  /** An expression that gives the value in its frame, if there is one. */
  public @Nullable String path() {
    if (parent == null) {
      return Inspection.isPath(name()) ? name() : "(" + name() + ")";
    }
    String outer = parent.path();
    return outer == null
        ? null
        : switch (role()) {
          case CONSTANT, VARIABLE, SELF -> outer.isEmpty() ? name() : null;
          case FIELD -> outer + "." + name();
          case ELEMENT -> outer + name();
          case METHOD, ALIAS, RESULT -> null;
        };
  }

  /** The value's parts, or null when it has none. */
  public @Nullable Container children() {
    return binding.handle() == 0
        ? null
        : new Container(
            name(),
            path(),
            binding.size(),
            readAt,
            new AgentProtocol.Holder(frameId, null, binding.handle(), null),
            frame);
  }

  @Nullable String literal() {
    return binding.literal();
  }

  @Override
  public String toString() {
    return name() + " = " + display();
  }
}
