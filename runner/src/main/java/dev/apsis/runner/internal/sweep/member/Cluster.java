package dev.apsis.runner.internal.sweep.member;

import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.scenarios.ScenarioSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Gives a sweep a pool on other machines. It is found by the service loader, so that no other module needs Spark. */
public interface Cluster {
    /**
     * Connects to a master.
     *
     * @param name of the job, for the cluster's lists
     * @param scenario as {@link ScenarioSource#toBytes} packs it
     * @param plugins the jars that it needs
     * @throws BadInputException if there is no such master
     */
    WorkerPool connect(String master, String name, byte[] scenario, List<Path> plugins) throws IOException;
}
