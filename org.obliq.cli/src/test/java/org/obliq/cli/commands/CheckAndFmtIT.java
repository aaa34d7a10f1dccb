package org.obliq.cli.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess.Result;
import org.obliq.testkit.Sandbox;

/** {@code obliq check}, {@code fmt} and {@code lsp} as processes. */
final class CheckAndFmtIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void checksAFolderAndShowsTheLine() {
    sandbox.write("my shop/M.obl", "module M; let total = 3; end module;");
    sandbox.write(
        "my shop/till.obl", "\uFEFFimport M;\r\n(* 😀 *) text_length(M_total);".getBytes(UTF_16LE));
    sandbox.write("my shop/.hidden/junk.obl", "?");
    assertThat(sandbox.run("check", "my shop"))
        .isEqualTo(
            new Result(
                1,
                "",
                """
                my shop/till.obl:2:21: error: argument 1 of 'text_length' should be Text, but is Int [type-mismatch]
                  2 | (* 😀 *) text_length(M_total);
                    |                     ^
                1 error
                """));
    assertThat(sandbox.run("check", "--syntax-only", "my shop")).isEqualTo(new Result(0, "", ""));
  }

  @Test
  void everyExampleChecksClean() {
    assertThat(sandbox.run("check", Sandbox.CHECKOUT.resolve("examples").toString()))
        .isEqualTo(new Result(0, "", ""));
  }

  @Test
  void warningsAloneSucceedAndComeAsJson() {
    sandbox.write("a.obl", "let x: Widget = 1;");
    Result result = sandbox.run("check", "--format", "json", "a.obl");
    assertThat(result.status()).isZero();
    assertThat(JsonParser.parseString(result.out()))
        .isEqualTo(
            JsonParser.parseString(
                """
                {"version": 1, "files": 1, "errors": 0, "warnings": 1, "diagnostics": [
                  {"file": "a.obl", "line": 1, "column": 8, "endLine": 1, "endColumn": 14,
                   "severity": "warning", "code": "undefined-type",
                   "message": "the type 'Widget' is not declared, so it is not checked"}]}
                """));
  }

  @Test
  void aMissingPathIsWrongUsage() {
    Result result = sandbox.run("check", "absent.obl");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("there is no file or folder 'absent.obl'");
  }

  @Test
  void fmtKeepsEncodingsLineEndsAndPermissions() throws IOException {
    Map<Charset, String> starts =
        Map.of(
            UTF_8,
            "\uFEFF(* é *)",
            UTF_16LE,
            "\uFEFF(* é *)",
            Charset.forName("UTF-16BE"),
            "(* é *)",
            Charset.forName("UTF-32LE"),
            "\uFEFF(* é *)",
            ISO_8859_1,
            "(* é\u0081\u0093 *)");
    starts.forEach(
        (charset, start) ->
            sandbox.write(charset + ".obl", (start + "\r\nf( 1 );").getBytes(charset)));
    Path script = sandbox.folder.resolve("UTF-8.obl");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwxr-x---"));

    Result before = sandbox.run("fmt", "--check", ".");
    assertThat(before.status()).isEqualTo(1);
    assertThat(before.out().lines()).hasSize(starts.size());
    assertThat(sandbox.run("fmt", ".")).isEqualTo(new Result(0, "", ""));
    starts.forEach(
        (charset, start) ->
            assertThat(sandbox.folder.resolve(charset + ".obl"))
                .hasBinaryContent((start + "\r\nf(1);\r\n").getBytes(charset)));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(script)))
        .isEqualTo("rwxr-x---");
  }

  @Test
  void fmtLeavesABrokenFileAloneAndGoesOn() {
    Path broken = sandbox.write("a.obl", "let  x = (1;");
    Path sound = sandbox.write("b.obl", "let  x = 1;");
    Result result = sandbox.run("fmt", "a.obl", "b.obl");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).startsWith("a.obl:1:13: error: expected a term or ')'");
    assertThat(broken).hasContent("let  x = (1;");
    assertThat(sound).hasContent("let x = 1;");
  }

  @Test
  void fmtFiltersStandardInput() {
    assertThat(sandbox.start("fmt", "-").send("1+2 ;").finish())
        .isEqualTo(new Result(0, "1 + 2;\n", ""));
  }

  @Test
  void lspSpeaksOnStandardStreamsAndEndsWithItsInput() {
    String request =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"initialize\",\"params\":{\"capabilities\":{}}}";
    var server =
        sandbox.start("lsp").send("Content-Length: " + request.length() + "\r\n\r\n" + request);
    server.awaitOut("\"hoverProvider\":true");
    Result result = server.finish();
    assertThat(result.out()).startsWith("Content-Length: ");
    assertThat(result.err()).isEmpty();
  }
}
