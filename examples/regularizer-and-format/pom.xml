<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>regularizer-and-format</artifactId>
  <version>1.0.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <portham.version>0.1.0</portham.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-core</artifactId>
      <version>${portham.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-testkit</artifactId>
      <version>${portham.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-linalg-ejml</artifactId>
      <version>${portham.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.portham</groupId>
      <artifactId>portham-solvers-hec</artifactId>
      <version>${portham.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
      <!-- Writes the OSGi manifest and the component description. -->
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.4.0</version>
        <extensions>true</extensions>
        <executions>
          <execution>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
