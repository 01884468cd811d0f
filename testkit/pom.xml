<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.portham</groupId>
    <artifactId>portham-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>portham-testkit</artifactId>
  <name>Portham testkit</name>
  <description>Contract tests and model generators for providers.</description>

  <dependencies>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
