package org.obliq.runtime;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.stream.Console;
import org.obliq.runtime.thread.StepObserver;

/**
 * How a site is set up. The defaults are those of the process. Do not change it once a site has it.
 */
public final class SiteOptions {
  private String name = "main";
  private InputStream stdin = System.in;
  private OutputStream stdout = System.out;
  private OutputStream stderr = System.err;
  private Path folder = Path.of("");
  private Map<String, String> environment = System.getenv();
  private List<String> parameters = List.of("obliq");
  private final Set<Authority> visitorAuthority = new HashSet<>();
  private final List<Library> libraries = new ArrayList<>();
  private NetworkOptions network = new NetworkOptions();
  private @Nullable DebugHook debugHook;
  private @Nullable StepObserver steps;
  private @Nullable Parser parser;
  private @Nullable Tier tier;
  private Platform platform = RealPlatform.INSTANCE;
  private ClassLoader classLoader = SiteOptions.class.getClassLoader();

  /** What stack traces, debuggers and other sites call the site. */
  public SiteOptions name(String name) {
    this.name = name;
    return this;
  }

  public SiteOptions stdin(InputStream stdin) {
    this.stdin = stdin;
    return this;
  }

  public SiteOptions stdout(OutputStream stdout) {
    this.stdout = stdout;
    return this;
  }

  public SiteOptions stderr(OutputStream stderr) {
    this.stderr = stderr;
    return this;
  }

  /** Where relative file names start. */
  public SiteOptions folder(Path folder) {
    this.folder = folder;
    return this;
  }

  /** What programs see, and where HOME and the OBLIQ variables are read. */
  public SiteOptions environment(Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
    return this;
  }

  /** The program's name, then its arguments. */
  public SiteOptions parameters(List<String> parameters) {
    this.parameters = List.copyOf(parameters);
    return this;
  }

  /** Lets code from other sites use something that only the site's own code may otherwise. */
  public SiteOptions allowVisitors(Authority authority) {
    visitorAuthority.add(authority);
    return this;
  }

  /** Adds a library to this site alone. */
  public SiteOptions library(Library library) {
    libraries.add(library);
    return this;
  }

  public SiteOptions network(NetworkOptions network) {
    this.network = network;
    return this;
  }

  public SiteOptions debugHook(DebugHook debugHook) {
    this.debugHook = debugHook;
    return this;
  }

  /** Where the library java finds classes. */
  public SiteOptions classLoader(ClassLoader classLoader) {
    this.classLoader = classLoader;
    return this;
  }

  /** Runs the site on a platform other than this process's own. */
  public SiteOptions platform(Platform platform) {
    this.platform = platform;
    return this;
  }

  /** Lets a simulation switch the site's threads. */
  public SiteOptions steps(StepObserver steps) {
    this.steps = steps;
    return this;
  }

  @Nullable StepObserver steps() {
    return steps;
  }

  Platform platform() {
    return platform;
  }

  public ClassLoader classLoader() {
    return classLoader;
  }

  /** Replaces the parser that is otherwise found on the class path. */
  public SiteOptions parser(Parser parser) {
    this.parser = parser;
    return this;
  }

  /** Forces a way of running code. The default is that of OBLIQ_TIER, and else automatic. */
  public SiteOptions tier(Tier tier) {
    this.tier = tier;
    return this;
  }

  public Tier tier() {
    String name = environment.getOrDefault(Tier.VARIABLE, "");
    return tier != null ? tier : name.isEmpty() ? Tier.AUTO : Tier.named(name);
  }

  public String name() {
    return name;
  }

  public Path folder() {
    return folder;
  }

  public Map<String, String> environment() {
    return environment;
  }

  public List<String> parameters() {
    return parameters;
  }

  public NetworkOptions network() {
    return network;
  }

  public boolean allowsVisitors(Authority authority) {
    return visitorAuthority.contains(authority);
  }

  /** The user's home folder: HOME if it is set. */
  public Path home() {
    return Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
  }

  Console newConsole() {
    return new Console(stdin, stdout, stderr);
  }

  List<Library> libraries() {
    return libraries;
  }

  @Nullable DebugHook debugHook() {
    return debugHook;
  }

  @Nullable Parser parser() {
    return parser;
  }
}
