package org.obliq.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.obliq.cli.testing.CapturedOutput;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.testing.TestCase;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/** The processes that run beside one test, as those of {@code up} do beside its last site. */
final class TestSites implements AutoCloseable {
  private final HostFlags flags;
  private final Map<String, String> environment;
  private final CapturedOutput output;
  private final SiteGroup group = new SiteGroup();
  private final List<CompletableFuture<?>> copying = new CopyOnWriteArrayList<>();

  TestSites(HostFlags flags, Map<String, String> environment, CapturedOutput output) {
    this.flags = flags;
    this.environment = environment;
    this.output = output;
  }

  /** Starts the test's sites, and runs it. A site that fails meanwhile fails the test. */
  Object around(ObliqThread thread, TestCase test) {
    for (Path file : test.sites()) {
      SiteGroup.Member member = start(file);
      if (!thread.awaitOutside("a site to start", member::awaitReady)) {
        throw failed(member);
      }
    }
    Object result = test.body().apply(thread);
    for (SiteGroup.Member member : group.members()) {
      if (!member.process().isAlive() && member.process().exitValue() != Main.SUCCESS) {
        throw failed(member);
      }
    }
    return result;
  }

  private static Failure failed(SiteGroup.Member member) {
    return Failure.error(
        "the site " + member.name() + " has ended with status " + member.process().exitValue());
  }

  private SiteGroup.Member start(Path file) {
    ProcessBuilder builder = new ProcessBuilder(flags.siteCommand()).redirectErrorStream(true);
    builder.environment().putAll(environment);
    try {
      SiteGroup.Member member = group.start(builder, file, List.of());
      member.process().getOutputStream().close();
      CompletableFuture<Boolean> copied = new CompletableFuture<>();
      copying.add(copied);
      Carriers.background("obliq-test-output", () -> copied.complete(copy(member.process())));
      return member;
    } catch (IOException e) {
      throw Failure.error("cannot start " + file).withNote(FileProblems.describe(e));
    }
  }

  private boolean copy(Process process) {
    try (InputStream printed = process.getInputStream()) {
      printed.transferTo(output);
      return true;
    } catch (IOException killed) {
      return false;
    }
  }

  @Override
  public void close() {
    group.close();
    copying.forEach(CompletableFuture::join);
  }
}
