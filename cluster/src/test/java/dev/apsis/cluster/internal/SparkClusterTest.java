package dev.apsis.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class SparkClusterTest {
    @Test
    void executorsGetTheVectorModuleBesideTheUsersOptions() {
        SparkConf given = new SparkConf(false).set("spark.executor.extraJavaOptions", "-Xss2m");

        SparkConf settings = SparkCluster.settings(given, "yarn", "map");

        assertThat(settings.get("spark.executor.extraJavaOptions"))
                .startsWith("--add-modules=jdk.incubator.vector ")
                .endsWith(" -Xss2m");
        assertThat(settings.contains("spark.driver.host")).isFalse();
    }

    @Test
    void aLocalMasterStaysOnLoopbackWithoutAWebInterface() {
        SparkConf settings = SparkCluster.settings(new SparkConf(false), "local[2]", "map");

        assertThat(settings.get("spark.driver.host")).isEqualTo("127.0.0.1");
        assertThat(settings.get("spark.ui.enabled")).isEqualTo("false");
    }

    @Test
    void executorsGetTheLaunchersOptionsAndOneCollector() throws IOException {
        String key = "spark.executor.extraJavaOptions";

        assertThat(Files.readString(Path.of("../runner/src/dist/bin/apsis")))
                .contains(SparkCluster.JVM_OPTIONS.split(" ", -1));
        assertThat(SparkCluster.settings(new SparkConf(false), "yarn", "a").get(key))
                .contains("CompileThresholdScaling", "UseSerialGC");
        assertThat(SparkCluster.settings(new SparkConf(false).set(key, "-XX:+UseG1GC"), "yarn", "a")
                        .get(key))
                .doesNotContain("UseSerialGC");
    }
}
