<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.slipstream</groupId>
    <artifactId>slipstream-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>slipstream-mimsi</artifactId>
  <description>MiMSI from reads to results, which needs both the readers and LibTorch</description>

  <properties>
    <main.class>org.slipstream.mimsi.cli.MimsiMain</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slipstream</groupId>
      <artifactId>slipstream-msi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slipstream</groupId>
      <artifactId>slipstream-learn</artifactId>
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
