package org.obliq.runtime.launch;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.net.names.NameServer;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.Waiters;
import org.obliq.runtime.platform.real.Lifeline;
import org.obliq.runtime.platform.real.RealPlatform;

/** Sites in processes of their own, with a private name server. Closing it leaves no process. */
public final class SiteGroup implements Closeable {
  private static final Platform PLATFORM = RealPlatform.INSTANCE;
  private static final long GRACE_SECONDS = 10;
  private static final int FIRST_SIGNAL_STATUS = 128;

  private final @Nullable NameServer nameServer;
  private final List<Member> members = new ArrayList<>();
  private boolean closed;

  /**
   * One site. Its process ends when the supervising connection does, even if this JVM is killed.
   */
  public static final class Member {
    private final String name;
    private final Process process;
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();
    private final CompletableFuture<Boolean> stop = new CompletableFuture<>();

    private Member(String name, Process process) {
      this.name = name;
      this.process = process;
    }

    public String name() {
      return name;
    }

    public Process process() {
      return process;
    }

    /** Waits until it has run its phrases or blocks after exporting. False if it failed first. */
    public boolean awaitReady() {
      return ready.join() || process.onExit().join().exitValue() == 0;
    }

    private void supervise(Lifeline.Port port) {
      try (Lifeline line = port.accept()) {
        CompletableFuture<?> unused = stop.thenRun(line::close);
        ready.complete(line.awaitTug());
        line.awaitEnd();
      } catch (IOException ignored) {
        // The site has ended, or is being ended.
      } finally {
        ready.complete(false);
      }
    }
  }

  /** For sites that use the name server that they would use by themselves. */
  public SiteGroup() {
    this.nameServer = null;
  }

  /** The sites must be given the same credentials. */
  public SiteGroup(Credentials credentials, Limits limits) throws IOException {
    this.nameServer =
        NameServer.start(
            new Address(Address.LOOPBACK, 0),
            credentials,
            limits.connections(),
            limits.failureTime());
  }

  public Address nameServer() {
    return requireNonNull(nameServer).address();
  }

  /** What a file's site is called: the file's name, without {@code .obl}. */
  public static String nameOf(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(".obl") && !name.equals(".obl")
        ? name.substring(0, name.length() - ".obl".length())
        : name;
  }

  /**
   * The group's status when its last site ends with this one: the same, unless a signal gave it.
   */
  public static int statusAfter(int lastSite) {
    return lastSite < FIRST_SIGNAL_STATUS ? lastSite : 1;
  }

  /** The command that runs a main class in another JVM like this one. */
  public static List<String> javaCommand(String mainClass) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(argument -> !argument.startsWith("-agentlib"))
        .forEach(command::add);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
    return command;
  }

  /**
   * Starts a site. The builder's command is {@code obliq run} with any flags; its folder,
   * environment and streams are the caller's to choose.
   */
  public synchronized Member start(ProcessBuilder builder, Path file, List<String> arguments)
      throws IOException {
    if (closed) {
      throw new IOException("the sites are being stopped");
    }
    String name = unusedName(file, members.stream().map(Member::name).toList());
    Lifeline.Port supervisor = new Lifeline.Port();
    List<String> command = new ArrayList<>(builder.command());
    command.addAll(
        List.of("--name=" + name, "--supervisor=" + supervisor.number(), "--", file.toString()));
    command.addAll(arguments);
    builder.command(command);
    if (nameServer != null) {
      builder.environment().put("OBLIQ_NAMESERVER", nameServer().toString());
    }
    Member member;
    try {
      member = new Member(name, builder.start());
    } catch (IOException e) {
      supervisor.close();
      throw e;
    }
    members.add(member);
    CompletableFuture<?> unused = member.process.onExit().thenRun(supervisor::close);
    PLATFORM.background("obliq-supervise " + name, () -> member.supervise(supervisor));
    return member;
  }

  /** What the sites of these files are called. */
  public static List<String> namesOf(List<Path> files) {
    List<String> names = new ArrayList<>();
    files.forEach(file -> names.add(unusedName(file, names)));
    return names;
  }

  /** A file that comes again gets a number. */
  public static String unusedName(Path file, List<String> taken) {
    String wanted = nameOf(file);
    String name = wanted;
    for (int i = 2; taken.contains(name); i++) {
      name = wanted + "-" + i;
    }
    return name;
  }

  public synchronized List<Member> members() {
    return List.copyOf(members);
  }

  /** Has each site drain and end as on a signal, the last first, since it calls the others. */
  public void drain(Duration each) {
    List<Member> running = members();
    synchronized (this) {
      closed = true;
    }
    for (int i = running.size() - 1; i >= 0; i--) {
      ProcessHandle process = running.get(i).process.toHandle();
      if (process.supportsNormalTermination()) {
        process.destroy();
        awaitExit(running.get(i).process, each.toNanos() + TimeUnit.SECONDS.toNanos(GRACE_SECONDS));
      }
    }
    close();
  }

  /** Whether the sites are being stopped, so that how they end says nothing of the program. */
  public synchronized boolean isStopping() {
    return closed;
  }

  private static void awaitExit(Process process, long nanos) {
    Waiters waiter = new Waiters(PLATFORM);
    CompletableFuture<?> unused = process.onExit().thenRun(waiter::wakeAll);
    waiter.await(nanos, () -> !process.isAlive());
  }

  /**
   * Asks every site to end, so that it flushes its writers, and kills what is left after a while.
   */
  @Override
  public synchronized void close() {
    closed = true;
    List<ProcessHandle> offspring =
        members.stream().flatMap(member -> member.process.descendants()).toList();
    members.forEach(member -> member.stop.complete(true));
    long giveUp = PLATFORM.nanoTime() + TimeUnit.SECONDS.toNanos(GRACE_SECONDS);
    for (Member member : members) {
      awaitExit(member.process, giveUp - PLATFORM.nanoTime());
      if (member.process.isAlive()) {
        member.process.destroyForcibly().onExit().join();
      }
    }
    offspring.forEach(ProcessHandle::destroyForcibly);
    if (nameServer != null) {
      nameServer.close();
    }
  }
}
