<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.piecewisefit</groupId>
  <artifactId>nextflow-engine</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>Names the Nextflow release that the script "nextflow" fetches.</description>
  <dependencies>
    <!-- The latest release of which Maven Central has all modules. -->
    <dependency>
      <groupId>io.nextflow</groupId>
      <artifactId>nextflow</artifactId>
      <version>24.10.0</version>
    </dependency>
  </dependencies>
</project>
