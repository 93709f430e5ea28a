<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.undercroft</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dbus</artifactId>
  <description>Network monitors on D-Bus: NetworkManager and ICd</description>

  <properties>
    <dbus-java.version>5.2.2</dbus-java.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.undercroft</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.undercroft</groupId>
      <artifactId>support</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.github.hypfvieh</groupId>
      <artifactId>dbus-java-core</artifactId>
      <version>${dbus-java.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.github.hypfvieh</groupId>
      <artifactId>dbus-java-transport-native-unixsocket</artifactId>
      <version>${dbus-java.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
