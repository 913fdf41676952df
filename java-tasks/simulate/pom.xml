<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.slipstream</groupId>
    <artifactId>slipstream-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>slipstream-simulate</artifactId>
  <description>Seeded cohorts of simulated reads and slides with known truth</description>

  <properties>
    <main.class>org.slipstream.simulate.cli.SimulateMain</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slipstream</groupId>
      <artifactId>slipstream-msi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slipstream</groupId>
      <artifactId>slipstream-slide</artifactId>
      <version>${project.version}</version>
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
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
