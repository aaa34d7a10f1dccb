package org.obliq.runtime.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obliq.testkit.Await;
import org.obliq.testkit.Cluster;
import org.obliq.testkit.TestSite;

final class UnjoinedFailureTest {
  @TempDir Path folder;

  @Test
  void isReportedWhileTheSiteRuns() {
    try (Cluster cluster = new Cluster(folder)) {
      TestSite site = cluster.site("main");
      StringBuilder printed = new StringBuilder(site.ask("(fork(proc() 1/0 end, 0); ok);"));
      Await.until(
          "the report", () -> printed.append(site.takePrinted()).indexOf("nobody has joined") >= 0);
      assertThat(printed).contains("main:1:15: error: division by zero");
    }
  }

  @Test
  void anAlertIsNoFailure() {
    try (Cluster cluster = new Cluster(folder)) {
      TestSite site = cluster.site("main");
      site.value("thread_alert(fork(proc() thread_alertPause(1e9) end, 0));");
      Await.until("the thread to end", () -> site.site.threads().all().size() == 1);
      site.close();
      assertThat(site.takePrinted()).isEmpty();
    }
  }

  @Test
  void isReportedOnceWhenTheSiteEndsAndNeverWhenJoined() {
    try (Cluster cluster = new Cluster(folder)) {
      TestSite site = cluster.site("main");
      site.value(
          "let lost = fork(proc() raise(exception(\"lost\")) end, 0), found = fork(proc() raise(exception(\"found\")) end, 0); try join(found) else end;");
      Await.until("the threads to end", () -> site.site.threads().all().size() == 1);
      site.close();
      assertThat(site.takePrinted())
          .containsOnlyOnce("uncaught exception")
          .contains("uncaught exception: lost");
    }
  }
}
