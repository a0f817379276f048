<?xml version='1.0' encoding='UTF-8'?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
    <!-- Raised by the release script. -->
    <artifactId>harbour</artifactId>
    <version>1.0</version>

    <dependencies>
        <dependency><artifactId>tides</artifactId><optional/></dependency>
    </dependencies>
</project>
