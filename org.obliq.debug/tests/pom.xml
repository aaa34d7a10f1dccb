<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.obliq</groupId>
    <artifactId>obliq-tests</artifactId>
    <version>0.1.0</version>
    <relativePath>../../org.obliq.testkit/parent</relativePath>
  </parent>
  <artifactId>org.obliq.debug.tests</artifactId>
  <name>Obliq debugger's tests that need a parser or real processes</name>

  <dependencies>
    <dependency>
      <groupId>com.github.erosb</groupId>
      <artifactId>everit-json-schema</artifactId>
      <version>1.14.6</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>dap-schema</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>sh</executable>
              <workingDirectory>dap-client</workingDirectory>
              <commandlineArgs>-c "npm ci --ignore-scripts --prefer-offline --loglevel=error &amp;&amp; node schema.js"</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
