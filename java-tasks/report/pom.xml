<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.slipstream</groupId>
    <artifactId>slipstream-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>slipstream-report</artifactId>
  <description>Joined calls, heatmaps, exports and the HTML report</description>

  <properties>
    <main.class>org.slipstream.report.cli.ReportMain</main.class>
    <d3.version>7.9.0</d3.version>
    <!-- The newest that has a WebJar. -->
    <openseadragon.version>2.4.2</openseadragon.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slipstream</groupId>
      <artifactId>slipstream-slide</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
      <version>1.20.0</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <version>0.19.0</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>d3</artifactId>
      <version>${d3.version}</version>
      <!-- d3.min.js already holds its modules. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>openseadragon</artifactId>
      <version>${openseadragon.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slipstream</groupId>
      <artifactId>slipstream-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- Tells the page's builder where in the WebJars these versions lie. -->
      <resource>
        <directory>src/main/filtered-resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
