package org.obliq.debug.session;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.AgentProtocol.Holder;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Role;
import org.obliq.debug.source.Expressions;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Term;

/** Reads and changes values, each at the site that owns it. */
public final class Inspection {
  private static final String NAME = "[\\p{L}`][\\p{L}\\p{N}`_]*";
  private static final Pattern PART =
      Pattern.compile("\\G(?:^|(?<=.)\\.)(" + NAME + ")|\\G(?<=.)(\\[[0-9]+])");

  private static final int PAGE = 10_000;
  private static final Pattern TYPED =
      Pattern.compile("(?:(" + NAME + "(?:\\." + NAME + "|\\[[0-9]+])*)\\.)?(" + NAME + ")?$");

  /** How far it follows an object that keeps moving. */
  private static final int MOST_MOVES = 32;

  private record Route(AgentLink link, Holder holder) {}

  private final Sites sites;
  private final ThreadTable threads;

  /** See {@link AgentProtocol.Evaluation}. */
  private final List<String> definitions = new CopyOnWriteArrayList<>();

  private final Parser parser;

  Inspection(Sites sites, ThreadTable threads, Parser parser) {
    this.parser = parser;
    this.sites = sites;
    this.threads = threads;
  }

  private AgentProtocol.@Nullable FrameId id(@Nullable StackFrame frame) {
    return frame == null
        ? null
        : new AgentProtocol.FrameId(threads.key(frame.thread()), frame.level(), frame.depth());
  }

  /** The locals, and where there are any, the free identifiers and the top level's definitions. */
  public List<Container> scopes(StackFrame frame) {
    return frame.scopes().stream()
        .map(
            scope ->
                new Container(
                    scope, "", -1, frame.site(), new Holder(id(frame), scope, 0, null), frame))
        .toList();
  }

  /**
   * A page of what a container holds; a count of 0 asks for all the rest. It runs no method and
   * takes no mutex.
   */
  public List<Variable> variables(Container container, int start, int count) {
    List<Variable> all = new ArrayList<>();
    int wanted = count <= 0 ? Integer.MAX_VALUE : count;
    for (int size = PAGE; size == PAGE && all.size() < wanted; ) {
      List<Variable> page =
          read(container, start + all.size(), Math.min(PAGE, wanted - all.size()), null);
      all.addAll(page);
      size = page.size();
    }
    return all;
  }

  /** The one entry of a container that has this name, or null. */
  public @Nullable Variable variable(Container container, String name) {
    return read(container, 0, 1, name).stream().findFirst().orElse(null);
  }

  private List<Variable> read(Container container, int start, int count, @Nullable String name) {
    Route route = route(container);
    return route
        .link
        .ask(agent -> agent.variables(new AgentProtocol.Page(route.holder, start, count, name)))
        .stream()
        .map(binding -> found(binding, route, container))
        .toList();
  }

  private AgentProtocol.Binding named(AgentProtocol.Binding given) {
    return given.type().equals("text")
        ? given
        : new AgentProtocol.Binding(
            given.name(),
            threads.translate(given.value()),
            given.type(),
            given.role(),
            given.writable(),
            given.handle(),
            given.size(),
            given.site(),
            given.location(),
            given.literal());
  }

  private Variable found(AgentProtocol.Binding binding, Route route, Container container) {
    return new Variable(
        named(binding), route.link.site(), container.frame(), route.holder.frame(), container);
  }

  /** Follows a reference to its owner's agent, or as far as there are agents. */
  private Route route(Container container) {
    Route route = new Route(sites.require(container.site()), container.holder());
    for (int moves = 0; route.holder.scope() == null && moves < MOST_MOVES; moves++) {
      Holder holder = route.holder;
      AgentProtocol.Owner owner = route.link.ask(agent -> agent.owner(holder));
      AgentLink next = owner == null ? null : sites.join(owner.site(), route.link);
      if (owner == null || next == null) {
        break;
      }
      route = new Route(next, new Holder(holder.frame(), null, 0, owner.key()));
    }
    return route;
  }

  /** The names in a text such as {@code a.b[3]}; none when it is anything else. */
  private static List<String> steps(String text) {
    List<String> steps = new ArrayList<>();
    Matcher part = PART.matcher(text);
    int end = 0;
    while (part.find()) {
      steps.add(requireNonNullElse(part.group(1), part.group(2)));
      end = part.end();
    }
    return end == text.length() ? steps : List.of();
  }

  static boolean isPath(String text) {
    return !steps(text).isEmpty();
  }

  /**
   * For a hover: what a path such as {@code a.b[3]} names in a frame, or null. It runs no method
   * and takes no mutex.
   */
  public @Nullable Variable look(StackFrame frame, String path) {
    List<String> steps = steps(path.strip());
    if (steps.isEmpty()) {
      return null;
    }
    Variable found =
        scopes(frame).stream()
            .map(scope -> variable(scope, steps.get(0)))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    for (String step : steps.subList(1, steps.size())) {
      Container parts = found == null || found.path() == null ? null : found.children();
      found = parts == null ? null : variable(parts, step);
      if (found != null
          && !Set.of(Role.FIELD, Role.METHOD, Role.ALIAS, Role.ELEMENT).contains(found.role())) {
        return null;
      }
    }
    return found;
  }

  /**
   * Runs a term in a frame, at that frame's site, for five seconds at most. No breakpoint stops it.
   * Without a frame it runs at the top level of the site that joined last, and after {@code @SITE}
   * at that site's. A definition lasts, and unless it is of a number, a text, a procedure or the
   * like, only at its site.
   */
  public Variable evaluate(@Nullable StackFrame frame, String text) {
    Addressed addressed = Addressed.parse(text);
    if (frame == null || !addressed.sites().isEmpty()) {
      return run(siteOf(addressed), null, addressed.term());
    }
    // Looking gets past a mutex that the stopped thread holds.
    Variable seen = look(frame, text);
    return seen != null && seen.path() != null && !seen.type().isEmpty()
        ? seen
        : run(sites.require(frame.site()), frame, text);
  }

  private AgentLink siteOf(Addressed addressed) {
    return sites.live().stream()
        .filter(other -> addressed.includes(other.site().name()))
        .reduce((a, b) -> b)
        .orElseThrow(
            () ->
                new DebugException(
                    addressed.sites().isEmpty()
                        ? "no site is running"
                        : "there is no site " + String.join(",", addressed.sites())));
  }

  /**
   * How a text may go on.
   *
   * @param typed how many characters at its end the names replace
   */
  public record Completions(int typed, List<String> names, boolean fields) {}

  /** The names that a frame can see, or after a path and a dot its fields. It runs no method. */
  public Completions complete(@Nullable StackFrame frame, String text) {
    Addressed addressed = Addressed.parse(text);
    Matcher end = TYPED.matcher(text);
    String path = end.find() ? end.group(1) : null;
    String prefix = requireNonNullElse(end.group(2), "");
    StackFrame within =
        addressed.sites().isEmpty() && frame != null && frame.depth() > 0 ? frame : null;
    if (path == null) {
      AgentLink link = within == null ? siteOf(addressed) : sites.require(within.site());
      return new Completions(
          prefix.length(),
          link.ask(agent -> agent.names(new AgentProtocol.NameQuery(id(within), prefix))),
          false);
    }
    Variable owner = within == null ? null : look(within, path);
    Container parts = owner == null || !owner.type().equals("object") ? null : owner.children();
    return new Completions(
        prefix.length(),
        parts == null
            ? List.of()
            : variables(parts, 0, 0).stream()
                .map(Variable::name)
                .filter(name -> name.startsWith(prefix))
                .toList(),
        true);
  }

  private Variable run(AgentLink link, @Nullable StackFrame frame, String term) {
    return run(link, frame, term, false);
  }

  private Variable run(AgentLink link, @Nullable StackFrame frame, String term, boolean sets) {
    if (frame != null && frame.depth() == 0) {
      throw new DebugException("this frame has no code; choose another");
    }
    AgentProtocol.FrameId id = id(frame);
    AgentProtocol.Binding result =
        link.ask(
            agent ->
                agent.evaluate(
                    new AgentProtocol.Evaluation(id, term, sets, List.copyOf(definitions))));
    Term.Definition definition = Expressions.definition(parser, term);
    if (definition != null) {
      definitions.add(portable(term, definition, result));
    }
    return new Variable(named(result), link.site(), frame, id, null);
  }

  private static String portable(
      String text, Term.Definition definition, AgentProtocol.Binding result) {
    if (definition.bindings().stream()
        .allMatch(binding -> binding.value() instanceof Term.Function)) {
      return text;
    }
    return definition.bindings().size() == 1 && result.literal() != null
        ? (definition.mutable() ? "var " : "let ") + result.name() + " = " + result.literal()
        : "";
  }

  /**
   * Gives a variable, field or element the value of a term, which runs in the container's frame. A
   * number, text or the like goes into a protected or busy object at any site. Other values reach
   * an object at another site as an assignment in the program would.
   */
  public Variable assign(Container container, String name, String term) {
    Route route = route(container);
    StackFrame frame = container.frame();
    AgentLink origin = sites.require(frame == null ? container.site() : frame.site());
    if (route.link == origin) {
      return assign(route, container, name, term, true);
    }
    Variable value = run(origin, frame, term);
    String literal = value.literal();
    if (literal != null) {
      return assign(route, container, name, literal, false);
    } else if (container.path() == null) {
      throw new DebugException("from this frame, only a number, text or the like can be put there");
    }
    run(
        origin,
        frame,
        container.path() + (container.size() < 0 ? "." : "") + name + " := (" + term + "\n)",
        true);
    return requireNonNull(variable(container, name));
  }

  private Variable assign(
      Route route, Container container, String name, String term, boolean inFrame) {
    return found(
        route.link.ask(
            agent -> agent.assign(new AgentProtocol.Assignment(route.holder, name, term, inFrame))),
        route,
        container);
  }
}
