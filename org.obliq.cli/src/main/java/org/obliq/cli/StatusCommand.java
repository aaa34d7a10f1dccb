package org.obliq.cli;

import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Callable;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.net.Network;
import org.obliq.runtime.net.SiteStatus;
import org.obliq.runtime.net.names.NameService;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Values;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code obliq status}. */
@Command(
    name = "status",
    description = "Lists a name server's names, and each of its sites' peers, exports and threads.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class StatusCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin CredentialFlags flags;

  @Parameters(
      arity = "0..1",
      paramLabel = "SERVER",
      description = "A server text. Default: the one that \"\" means.")
  String server = "";

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    try (Site site = new Site(new SiteOptions().name("status").network(flags.network(spec)))) {
      Network network = site.network();
      Map<String, SiteAddress> names = network.withNames(server, NameService::names);
      out.println(Values.count(names.size(), "name"));
      names.forEach((name, owner) -> out.println("  " + Literals.text(name) + " from " + owner));
      int status = Main.SUCCESS;
      for (SiteAddress member : network.withNames(server, NameService::sites)) {
        try {
          if (!member.equals(network.self())) {
            print(out, member, network.status(member), network.self());
          }
        } catch (Failure failure) {
          spec.commandLine().getErr().println("obliq: error: " + failure.note());
          status = Main.FAILED;
        }
      }
      return status;
    }
  }

  private static void print(
      PrintWriter out, SiteAddress site, SiteStatus status, SiteAddress asking) {
    out.println("site " + site + ": " + Values.count(status.exports(), "export"));
    for (SiteStatus.PeerStatus peer : status.peers()) {
      if (!peer.site().equals(asking)) {
        out.println(
            "  peer "
                + peer.site()
                + ": "
                + Values.count(peer.connections(), "connection")
                + ", holds "
                + peer.holds()
                + " of the exports, owns "
                + Values.count(peer.held(), "reference")
                + " held here");
      }
    }
    status
        .threads()
        .forEach(thread -> out.println("  thread " + thread.replaceFirst("^thread ", "")));
  }
}
