<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.obliq</groupId>
    <artifactId>obliq-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>org.obliq.forms</artifactId>
  <name>Obliq windows</name>

  <dependencies>
    <dependency>
      <groupId>org.obliq</groupId>
      <artifactId>org.obliq.runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.formdev</groupId>
      <artifactId>flatlaf</artifactId>
      <version>3.8</version>
    </dependency>
  </dependencies>
</project>
