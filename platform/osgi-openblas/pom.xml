<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.portham</groupId>
    <artifactId>portham-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>portham-osgi-openblas</artifactId>
  <name>Portham OpenBLAS bundle</name>
  <description>JavaCPP and OpenBLAS with their native libraries, as one OSGi bundle.</description>

  <dependencies>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>${openblas.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>${openblas.version}</version>
      <classifier>${native.platform}</classifier>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
      <classifier>${native.platform}</classifier>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!--
        Only one class loader of a JVM can load a native library. So the library has a bundle of its
        own, which stays while the LAPACK provider is updated or reinstalled.
      -->
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <bnd><![CDATA[
            Bundle-SymbolicName: org.portham.osgi.openblas
            -includeresource: \
              lib/javacpp.jar=javacpp-${javacpp.version}.jar;lib:=true, \
              lib/javacpp-native.jar=javacpp-${javacpp.version}-${native.platform}.jar;lib:=true, \
              lib/openblas.jar=openblas-${openblas.version}.jar;lib:=true, \
              lib/openblas-native.jar=openblas-${openblas.version}-${native.platform}.jar;lib:=true
            -exportcontents: \
              org.bytedeco.javacpp;version=${javacpp.version};-noimport:=true, \
              org.bytedeco.openblas.global;version=${openblas.release};-noimport:=true
            Import-Package: javax.management;resolution:=optional, sun.misc;resolution:=optional
            -fixupmessages: \
              "Classes found in the wrong directory";is:=ignore, "private references";is:=ignore
          ]]></bnd>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <compress>false</compress>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
