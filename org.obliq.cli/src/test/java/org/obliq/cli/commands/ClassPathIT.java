package org.obliq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** {@code --classpath} with a real JDBC driver, which the archive does not have. */
final class ClassPathIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @Test
  void driversAndServicesAreFoundInVisitingAndForkedThreads() throws URISyntaxException {
    Path driver =
        Path.of(org.h2.Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertThat(Sandbox.distribution().resolve("lib")).isDirectoryNotContaining("glob:**/h2*");
    sandbox.write(
        "store.obl",
        """
        let call = proc(o, method, args) java_call(jvm, o, method, args) end;
        net_export("store", "", {
          echo => meth(s, bytes)
            let db = java_callStatic(jvm, "java.sql.DriverManager", "getConnection", ["jdbc:h2:mem:"]);
            let query = call(db, "prepareStatement", ["select cast(? as varbinary)"]);
            call(query, "setBytes", [1, bytes]);
            let rows = call(query, "executeQuery", []);
            call(rows, "next", []);
            try call(db, "prepareStatement", ["nonsense"])
            except exception("java.sql.SQLException") => call(rows, "getBytes", [1])
            end
          end});
        """);
    sandbox.write(
        "client.obl",
        """
        sys_printLine(net_import("store", "").echo([1, 200, 255]));
        sys_printLine(join(fork(proc()
          let drivers = java_callStatic(jvm, "java.util.ServiceLoader", "load", [java_class(jvm, "java.sql.Driver")]);
          [java_toArray(jvm, drivers), java_callStatic(jvm, "Class", "forName", ["org.h2.Driver"])]
        end, 0)));
        """);
    assertThat(sandbox.run("up", "--classpath", driver.toString(), "store.obl", "client.obl"))
        .isEqualTo(
            new ObliqProcess.Result(
                0,
                """
                [client] [1, 200, 255]
                [client] [[<a Java org.h2.Driver>], <a Java java.lang.Class: class org.h2.Driver>]
                """,
                ""));
  }
}
