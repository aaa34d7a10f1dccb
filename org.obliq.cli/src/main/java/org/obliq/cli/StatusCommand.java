package org.obliq.cli;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.net.names.NameService;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.site.Network;
import org.obliq.runtime.net.site.SiteStatus;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq status}. */
@Command(
    name = "status",
    description =
        "Lists a name server's names, and each of its sites' peers, exports, threads and calls.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class StatusCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin CredentialFlags flags;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  OutputFormat format = OutputFormat.TEXT;

  @Option(
      names = "--end",
      paramLabel = "CALL",
      description = "Abort the call that the status lists under this id.")
  @Nullable String end;

  @Parameters(
      arity = "0..1",
      paramLabel = "SERVER",
      description = "A server text. Default: the one that \"\" means.")
  String server = "";

  @Override
  public Integer call() {
    try (Site site = new Site(new SiteOptions().name("status").network(flags.network(spec)))) {
      ObliqThread thread = site.threads().begin("main");
      Network network = site.network();
      List<SiteAddress> others =
          network.registry().ask(thread, server, NameService::sites).stream()
              .filter(member -> !member.equals(network.self()))
              .toList();
      return end != null ? end(thread, network, others, end) : report(thread, network, others);
    }
  }

  /** The sites are asked side by side, so that several frozen ones cost one failure time. */
  private int report(ObliqThread thread, Network network, List<SiteAddress> others) {
    StatusReport report =
        new StatusReport(
            network.registry().ask(thread, server, NameService::names), network.self());
    Map<SiteAddress, CompletableFuture<SiteStatus>> answers = new LinkedHashMap<>();
    for (SiteAddress member : others) {
      answers.put(
          member,
          CompletableFuture.supplyAsync(
              () -> network.status(thread.site().threads().errand(), member),
              task -> Carriers.background("obliq-status", task)));
    }
    answers.forEach(
        (member, answer) -> {
          try {
            report.add(member, answer.join());
          } catch (CompletionException e) {
            report.addSilent(member, Failure.from(requireNonNull(e.getCause())).note());
          }
        });
    if (format == OutputFormat.JSON) {
      report.writeJson(spec.commandLine().getOut());
    } else {
      report.writeText(spec.commandLine().getOut(), spec.commandLine().getErr());
    }
    return report.isComplete() ? Main.SUCCESS : Main.FAILED;
  }

  private int end(ObliqThread thread, Network network, List<SiteAddress> others, String id) {
    Matcher parts = Pattern.compile("[0-9a-f]+-([0-9]{1,18})").matcher(id);
    if (!parts.matches()) {
      throw new CommandLine.ParameterException(
          spec.commandLine(),
          "--end takes a call's id as the status lists it, such as 3fa9c2d1-17");
    }
    long number = Long.parseLong(parts.group(1));
    for (SiteAddress member : others) {
      if (StatusReport.callId(member, number).equals(id)
          && network.endCall(thread, member, number)) {
        spec.commandLine()
            .getOut()
            .println("The call " + id + " at " + member.name() + " is being aborted.");
        return Main.SUCCESS;
      }
    }
    throw Failure.error("no call " + id + " is in progress");
  }
}
