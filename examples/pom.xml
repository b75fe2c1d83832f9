<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.eddystream</groupId>
    <artifactId>eddystream-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>eddystream-examples</artifactId>
  <description>A subscriber that needs nothing of eddystream but its schemas.</description>

  <dependencies>
    <dependency>
      <groupId>io.eddystream</groupId>
      <artifactId>eddystream-schemas</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
