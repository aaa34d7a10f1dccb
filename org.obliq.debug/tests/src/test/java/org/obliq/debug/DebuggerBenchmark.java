package org.obliq.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.obliq.runtime.Site;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/**
 * Run by benchmarks/debugger/run, and not with the tests. Each figure has a peer in the same run.
 */
class DebuggerBenchmark {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private static final boolean QUICK = System.getenv("BENCHMARK_QUICK") != null;
  private static final int WARM_UP = QUICK ? 1 : 100;
  private static final int SAMPLES = QUICK ? 10 : 400;
  private static final int ROUNDS = QUICK ? 1 : 7;

  private final StringBuilder report = new StringBuilder();

  @Test
  void measure() throws IOException {
    Path programs = Sandbox.CHECKOUT.resolve("benchmarks/debugger");
    for (String name : List.of("server.obl", "client.obl", "work.obl", "late.obl", "loop.obl")) {
      Files.copy(programs.resolve(name), sandbox.folder.resolve(name));
    }
    sandbox.write("b.obl", "load server;");
    sandbox.write("c.obl", "load server;");
    try {
      latencies(sandbox);
      goingBack();
      programs();
      costs(sandbox);
    } finally {
      Files.writeString(Path.of("target/debugger-benchmark.md"), report);
    }
  }

  private void latencies(Sandbox sandbox) {
    try (DapClient dap = new DapClient(sandbox)) {
      dap.breakAt("client.obl", 7);
      dap.breakAt("server.obl", 10);
      dap.launch("b.obl", "c.obl", "client.obl");
      TreeMap<Integer, Stopped> threads = new TreeMap<>();
      for (int i = 0; i < 4; i++) {
        Stopped stopped = dap.stop("breakpoint");
        threads.put(stopped.thread, stopped);
      }
      dap.breakAt("client.obl");
      Stopped farStack = threads.pollFirstEntry().getValue();
      Stopped near = threads.pollFirstEntry().getValue();
      Stopped far = threads.pollFirstEntry().getValue();
      Stopped nearStack = threads.pollFirstEntry().getValue();
      assertThat(far.step("stepIn").top()).startsWith("echo @ b");
      assertThat(near.step("stepIn").top()).startsWith("echo @ client");
      assertThat(List.of(farStack.stack(), nearStack.stack()))
          .allMatch(stack -> stack.size() == 11);

      Map<String, List<Double>> millis = new HashMap<>();
      for (int i = -WARM_UP; i < SAMPLES; i++) {
        if (i == 0) {
          millis.clear();
        }
        for (Stopped thread : List.of(near, far)) {
          String where = thread == far ? "far " : "near ";
          time(millis, where + "stepOut", () -> step(dap, thread, "stepOut"));
          step(dap, thread, "next");
          time(millis, where + "stepIn", () -> step(dap, thread, "stepIn"));
          time(millis, where + "stack", (thread == far ? farStack : nearStack)::frames);
        }
      }
      assertThat(far.top()).startsWith("echo @ b");
      report.append(
          "| action | across sites: median | 95th percentile | within a site: median | ratio |\n| --- | ---: | ---: | ---: | ---: |\n");
      latency("step in", millis.get("far stepIn"), millis.get("near stepIn"));
      latency("step out", millis.get("far stepOut"), millis.get("near stepOut"));
      latency("stack of ten calls", millis.get("far stack"), millis.get("near stack"));
    }
  }

  /** The peer is the run forwards to the same place, from the launch. */
  private void goingBack() {
    try (DapClient dap = new DapClient(sandbox)) {
      Map<String, List<Double>> millis = new HashMap<>();
      dap.breakAt("late.obl", 14);
      dap.ask(
          "launch",
          Map.of(
              "programs",
              List.of("b.obl", "late.obl"),
              "cwd",
              sandbox.folder.toString(),
              "seed",
              1));
      time(
          millis,
          "forwards",
          () -> {
            dap.ask("configurationDone", Map.of());
            dap.event("stopped");
          });
      Stopped at =
          new Stopped(
              dap,
              JsonParser.parseString("{threadId: " + dap.thread("main (late)") + "}")
                  .getAsJsonObject());
      for (int i = 0; i < (QUICK ? 2 : 30); i++) {
        time(millis, "back", () -> step(dap, at, "obliq/stepBackIn"));
      }
      assertThat(at.stack()).last().isEqualTo("top level @ late late.obl:12");
      List<Double> back = millis.get("back");
      report.append(
          String.format(
              Locale.ROOT,
              "%n| step back: median | slowest | the first | the launch up to there | ratio |%n| ---: | ---: | ---: | ---: | ---: |%n| %.0f ms | %.0f ms | %.0f ms | %.0f ms | %.2f |%n",
              quantile(back, 0.5),
              quantile(back, 1),
              back.get(0),
              millis.get("forwards").get(0),
              quantile(back, 0.5) / millis.get("forwards").get(0)));
    }
  }

  /**
   * Whole launches, with a debugger attached that stops at uncaught failures and has a breakpoint
   * elsewhere.
   */
  private void programs() {
    report.append("\n| program | `noDebug` | debugged | ratio |\n| --- | ---: | ---: | ---: |\n");
    for (String entry :
        List.of(
            "loop 200",
            "arrays 300",
            "calls 500",
            "closures 250",
            "exceptions 250",
            "objects 300",
            "reals 400",
            "trees 400")) {
      String[] words = entry.split(" ", -1);
      Path file =
          words[0].equals("loop")
              ? sandbox.folder.resolve("loop.obl")
              : Sandbox.CHECKOUT.resolve("benchmarks/programs/" + words[0] + ".obl");
      Map<String, List<Double>> millis = new HashMap<>();
      for (int round = 0; round < (QUICK ? 1 : 3); round++) {
        for (boolean plain : List.of(true, false)) {
          try (DapClient dap = new DapClient(sandbox)) {
            dap.breakOn("uncaught");
            dap.breakAt("work.obl", 10);
            dap.ask(
                "launch",
                Map.of(
                    "program",
                    file.toString(),
                    "args",
                    List.of(QUICK ? "1" : words[1]),
                    "noDebug",
                    plain));
            time(
                millis,
                "plain " + plain,
                () -> {
                  dap.ask("configurationDone", Map.of());
                  assertThat(dap.exitCode()).isZero();
                });
          }
        }
      }
      double plain = quantile(millis.get("plain true"), 0.5);
      double debugged = quantile(millis.get("plain false"), 0.5);
      report.append(
          String.format(
              Locale.ROOT,
              "| %s | %.1f s | %.1f s | %.2f |%n",
              words[0],
              plain / 1000,
              debugged / 1000,
              debugged / plain));
    }
  }

  private static void step(DapClient dap, Stopped thread, String command) {
    thread.go(command);
    dap.event("stopped");
  }

  private static void time(Map<String, List<Double>> millis, String name, Runnable action) {
    long start = System.nanoTime();
    action.run();
    millis
        .computeIfAbsent(name, unused -> new ArrayList<>())
        .add((System.nanoTime() - start) / 1e6);
  }

  private static double quantile(List<Double> samples, double part) {
    return samples.stream().sorted().toList().get((int) (part * (samples.size() - 1)));
  }

  private void latency(String name, List<Double> far, List<Double> near) {
    report.append(
        String.format(
            Locale.ROOT,
            "| %s | %.1f ms | %.1f ms | %.1f ms | %.2f |%n",
            name,
            quantile(far, 0.5),
            quantile(far, 0.95),
            quantile(near, 0.5),
            quantile(far, 0.5) / quantile(near, 0.5)));
  }

  /** Processor time, which other work on the machine disturbs less than it does the clock. */
  private void costs(Sandbox sandbox) throws IOException {
    List<String> java =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-cp");
    String jars = Sandbox.distribution().resolve("lib") + "/*";
    Map<String, List<String>> variants = new LinkedHashMap<>();
    variants.put(
        "a runtime with the hook cut out",
        List.of(withoutHook(sandbox) + ":" + jars, "org.obliq.cli.Main"));
    variants.put("without `--debug`", List.of(jars, "org.obliq.cli.Main"));
    variants.put("with `--debug`", List.of(jars, "org.obliq.cli.Main", "--debug"));
    sandbox.nameServer();
    Map<String, List<Double>> local = new HashMap<>();
    Map<String, List<Double>> remote = new HashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      variants.forEach(
          (name, variant) -> {
            List<String> command = Stream.concat(java.stream(), variant.stream()).toList();
            ObliqProcess server =
                sandbox.command(Stream.concat(command.stream(), Stream.of("b.obl")).toList());
            ObliqProcess client = sandbox.command(command);
            client.ask("load work;");
            local
                .computeIfAbsent(name, unused -> new ArrayList<>())
                .add(cost(List.of(client), "local", 30_000_000));
            Await.until("the server", () -> client.ask("try remote(1) else 0 end;").equals("ok"));
            remote
                .computeIfAbsent(name, unused -> new ArrayList<>())
                .add(cost(List.of(client, server), "remote", 20_000));
            client.kill();
            server.kill();
          });
    }
    report.append(
        "\n| site | a turn of the local loop | range | ratio | a remote call | range | ratio |\n| --- | ---: | ---: | ---: | ---: | ---: | ---: |\n");
    String peer = variants.keySet().iterator().next();
    variants
        .keySet()
        .forEach(
            name ->
                report.append(
                    "| "
                        + name
                        + cells(local.get(name), local.get(peer), 1, "ns")
                        + cells(remote.get(name), remote.get(peer), 1000, "µs")
                        + " |\n"));
  }

  private static String cells(List<Double> nanos, List<Double> peer, double scale, String unit) {
    return String.format(
        Locale.ROOT,
        " | %.1f %s | %.1f to %.1f | %.2f",
        quantile(nanos, 0.5) / scale,
        unit,
        quantile(nanos, 0) / scale,
        quantile(nanos, 1) / scale,
        quantile(nanos, 0.5) / quantile(peer, 0.5));
  }

  /** Nanoseconds for each turn, after as many to warm up. */
  private static double cost(List<ObliqProcess> sites, String procedure, int turns) {
    String phrase = procedure + "(" + turns + ");";
    sites.get(0).ask(phrase);
    long before = used(sites);
    assertThat(sites.get(0).ask(phrase)).matches("ok|[0-9]+");
    return (double) (used(sites) - before) / turns;
  }

  private static long used(List<ObliqProcess> sites) {
    return sites.stream()
        .mapToLong(site -> site.process.info().totalCpuDuration().orElseThrow().toNanos())
        .sum();
  }

  /** A folder of classes in which every test for a hook is constant, so that the JIT drops it. */
  private static Path withoutHook(Sandbox sandbox) throws IOException {
    for (Class<?> type : List.of(Site.class, ObliqThread.class)) {
      ClassWriter writer = new ClassWriter(0);
      AtomicInteger cut = new AtomicInteger();
      new ClassReader(type.getName())
          .accept(
              new ClassVisitor(Opcodes.ASM9, writer) {
                @Override
                public MethodVisitor visitMethod(
                    int access,
                    String name,
                    String descriptor,
                    String signature,
                    String[] exceptions) {
                  MethodVisitor method =
                      super.visitMethod(access, name, descriptor, signature, exceptions);
                  if (!name.equals("debugHook") && !name.equals("wrote")) {
                    return method;
                  }
                  cut.incrementAndGet();
                  method.visitInsn(Opcodes.ACONST_NULL);
                  method.visitInsn(descriptor.endsWith("V") ? Opcodes.RETURN : Opcodes.ARETURN);
                  method.visitMaxs(1, Type.getArgumentsAndReturnSizes(descriptor) >> 2);
                  return null;
                }
              },
              0);
      assertThat(cut).hasValue(1);
      sandbox.write("no-hook/" + type.getName().replace('.', '/') + ".class", writer.toByteArray());
    }
    return sandbox.folder.resolve("no-hook");
  }
}
