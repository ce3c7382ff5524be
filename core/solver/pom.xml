<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.leadline</groupId>
    <artifactId>leadline</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>leadline-solver</artifactId>
  <description>Robust sparse least squares on manifolds</description>

  <dependencies>
    <dependency>
      <groupId>org.leadline</groupId>
      <artifactId>leadline-geometry</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.sourceforge.csparsej</groupId>
      <artifactId>csparsej</artifactId>
      <version>1.1.1</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>${hipparchus.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
