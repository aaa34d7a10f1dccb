<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.obliq</groupId>
    <artifactId>obliq-tests</artifactId>
    <version>0.1.0</version>
    <relativePath>../../org.obliq.testkit/parent</relativePath>
  </parent>
  <artifactId>org.obliq.runtime.tests</artifactId>
  <name>Obliq runtime's tests that need a parser or real processes</name>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- Races in compiled code show only under the optimizing compiler. -->
          <execution>
            <id>default-test</id>
            <configuration>
              <argLine>-XX:+UseSerialGC</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
