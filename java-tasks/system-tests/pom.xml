<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.slipstream</groupId>
    <artifactId>slipstream-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>slipstream-system-tests</artifactId>
  <description>Runs the launcher and the real pipeline as users do</description>

  <!-- These tests start the built jars, so they need not wait for the other modules' tests. -->
  <dependencies>
    <dependency>
      <groupId>org.slipstream</groupId>
      <artifactId>slipstream-core</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slipstream</groupId>
      <artifactId>slipstream-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- A pipeline's start uses one core. In this order the longest classes begin early. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>3</forkCount>
          <runOrder>reversealphabetical</runOrder>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
