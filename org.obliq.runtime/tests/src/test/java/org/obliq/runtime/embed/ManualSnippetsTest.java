package org.obliq.runtime.embed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.Sandbox;

final class ManualSnippetsTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void theJavaOnTheEmbeddingPageCompilesAsItStands() throws IOException {
    Matcher snippet =
        Pattern.compile("(?s)```java\n(.*?class (\\w+).*?)```")
            .matcher(Files.readString(Sandbox.CHECKOUT.resolve("docs/embedding.md")));
    List<String> files = new ArrayList<>();
    while (snippet.find()) {
      files.add(sandbox.write(snippet.group(2) + ".java", snippet.group(1)).toString());
    }
    assertThat(files).hasSize(4);
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    arguments.addAll(files);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(status).as(messages.toString(UTF_8)).isZero();
  }
}
