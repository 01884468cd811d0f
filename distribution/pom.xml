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

  <artifactId>portham-distribution</artifactId>
  <name>Portham distribution</name>
  <description>Assembles the runnable distribution and tests it from outside.</description>

  <dependencies>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-solvers-bisection</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-solvers-improved</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-solvers-hec</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-linalg-ejml</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-linalg-lapack</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.framework</artifactId>
      <version>7.0.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- This module has no code of its own, and so no bundle. -->
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration combine.self="override"/>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>portham</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <descriptors>
                <descriptor>src/assembly/portham.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>${surefire.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
