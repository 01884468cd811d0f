<?xml version="1.0" encoding="UTF-8"?>
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <fileSets>
    <fileSet>
      <directory>src/main/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>src/main/lib</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <!-- The module path. Every jar here is resolved at each start. -->
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.portham:portham</exclude>
        <exclude>org.portham:portham-osgi*</exclude>
        <exclude>org.portham:portham-shell</exclude>
        <exclude>org.apache.felix:*</exclude>
        <exclude>org.osgi:*</exclude>
      </excludes>
    </dependencySet>
    <!-- The bundles that any framework needs besides. -->
    <dependencySet>
      <outputDirectory>lib/osgi</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.portham:portham-osgi*</include>
        <include>org.apache.felix:org.apache.felix.scr</include>
        <include>org.osgi:*</include>
      </includes>
    </dependencySet>
    <!-- The class path of the shell. -->
    <dependencySet>
      <outputDirectory>lib/shell</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.portham:portham-shell</include>
        <include>org.apache.felix:org.apache.felix.framework</include>
        <include>org.apache.felix:org.apache.felix.gogo.runtime</include>
      </includes>
    </dependencySet>
  </dependencySets>
</component>
