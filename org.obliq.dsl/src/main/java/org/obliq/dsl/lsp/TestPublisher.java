package org.obliq.dsl.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.DeclaredTest;
import org.obliq.dsl.ide.Document;

/** Keeps a client that shows tests up to date with those of the workspace's test files. */
final class TestPublisher {
  private static final String ABILITY = "experimental.obliqTests";

  private final Session session;
  private final Map<Path, FileTests> published = new HashMap<>();

  /** The tests are null once the file is gone. */
  record FileTests(String uri, @Nullable List<Declaration> tests) {}

  /** A {@link DeclaredTest}. The sites are paths; they and the faults are null if computed. */
  record Declaration(
      @Nullable String name,
      Range range,
      boolean explored,
      @Nullable List<String> sites,
      @Nullable Map<String, List<String>> faults) {}

  TestPublisher(Session session) {
    this.session = session;
  }

  /** Every test file as it is now, for a client that cannot wait for the closed ones' turn. */
  List<FileTests> all() {
    List<FileTests> files = new ArrayList<>();
    session.service.readAll(
        session.workspace.files().stream().filter(DeclaredTest::isTestFile).iterator(),
        (file, document) -> {
          if (document != null) {
            FileTests now = describe(file, document);
            published.put(file, now);
            files.add(now);
          }
          return true;
        });
    return files;
  }

  /** Sends the tests of a file if they have changed. Its document is null if it is gone. */
  void publish(Path file, @Nullable Document document) {
    if (!DeclaredTest.isTestFile(file) || !session.abilities().has(ABILITY)) {
      return;
    }
    if (document != null) {
      FileTests now = describe(file, document);
      if (!now.equals(published.put(file, now))) {
        session.client().testsChanged(now);
      }
    } else if (published.remove(file) != null) {
      session.client().testsChanged(new FileTests(file.toUri().toString(), null));
    }
  }

  List<Path> publishedFiles() {
    return List.copyOf(published.keySet());
  }

  private static FileTests describe(Path file, Document document) {
    Positions positions = new Positions(document.text());
    List<Declaration> tests = new ArrayList<>();
    for (DeclaredTest test : document.tests()) {
      DeclaredTest.Setup setup = test.setup();
      tests.add(
          new Declaration(
              test.name(),
              positions.range(test.span()),
              test.explored(),
              setup == null ? null : setup.sites().stream().map(document::locate).toList(),
              setup == null ? null : setup.faults()));
    }
    return new FileTests(file.toUri().toString(), tests);
  }
}
