package org.obliq.runtime.simulation;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.platform.simulated.DiskSnapshot;
import org.obliq.runtime.simulation.schedule.Action;
import org.obliq.runtime.simulation.schedule.Seed;

/** A program and its surroundings, which all its runs share. Do not change it once it is in use. */
public final class Scenario {
  final List<Path> files;
  final List<String> names;
  final DiskSnapshot disk = new DiskSnapshot();
  final Parser parser;
  Supplier<SiteOptions> options = SiteOptions::new;
  List<String> arguments = List.of();
  RecordedInput input = new RecordedInput(InputStream.nullInputStream());
  List<Action> menu = List.of();
  long mostSteps = Long.MAX_VALUE;
  boolean allowsOutside;

  /** Each file becomes a site, as under {@code obliq up}. */
  public Scenario(List<Path> files, Parser parser) {
    this.files = List.copyOf(files);
    this.names = SiteGroup.namesOf(files);
    Map<List<Object>, Parser.Result> parsed = new ConcurrentHashMap<>();
    this.parser =
        (source, offset) ->
            source.path().isEmpty()
                ? parser.parse(source, offset)
                : parsed.computeIfAbsent(
                    List.of(source.name(), source.hash(), offset),
                    unused -> parser.parse(source, offset));
  }

  /** The sites' names, in the order in which they start. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** Makes each site's options. A run sets their name, streams, platform and name server. */
  public Scenario options(Supplier<SiteOptions> options) {
    this.options = options;
    return this;
  }

  /** For every program. */
  public Scenario arguments(List<String> arguments) {
    this.arguments = List.copyOf(arguments);
    return this;
  }

  /** For the last site. */
  public Scenario input(InputStream input) {
    this.input = new RecordedInput(input);
    return this;
  }

  /** Throws {@link IllegalArgumentException} if they name a site that is not there. */
  public Scenario faults(Faults faults) {
    this.menu = faults.menu(names);
    return this;
  }

  /** A run that takes more has failed. */
  public Scenario mostSteps(long mostSteps) {
    this.mostSteps = mostSteps;
    return this;
  }

  /** Lets programs use processes, Java, windows and outside name servers. */
  public Scenario allowOutside(boolean allowed) {
    this.allowsOutside = allowed;
    return this;
  }

  /** Throws {@link IllegalArgumentException} if a seed has a fault that is not allowed here. */
  public void check(Seed seed) {
    for (Seed.Entry entry : Objects.requireNonNullElse(seed.schedule(), List.<Seed.Entry>of())) {
      Action action = entry.action();
      if (action.isFault() && !menu.contains(new Action(action.kind(), action.site(), 0))) {
        throw new IllegalArgumentException(
            "this seed has a fault that the flags do not allow; give the --crash, --restart and --cut that explore was given");
      }
    }
  }
}
