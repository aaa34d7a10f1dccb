<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.obliq</groupId>
    <artifactId>obliq-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>obliq-tests</artifactId>
  <packaging>pom</packaging>
  <name>Obliq tests on the whole product</name>
  <description>The parent of each module's folder "tests". The parser and the command are built on those
    modules, so tests that need them have to be built later than the module that they test.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- Much of their time is spent waiting for time-outs and for other processes. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.obliq</groupId>
      <artifactId>org.obliq.cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.obliq</groupId>
      <artifactId>org.obliq.testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
