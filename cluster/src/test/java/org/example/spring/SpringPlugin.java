package org.example.spring;

import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.potentials.Potential;
import dev.apsis.potentials.PotentialPlugin;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * A law from outside Apsis. In an executor it signs a register, in the folder that the system property
 * {@code register} names, and the first executor to come hangs in the middle of its task until it is killed.
 */
public final class SpringPlugin extends PotentialPlugin implements PairLaw {
    @Override
    protected void configure() {
        bindPotential("outside-spring").toInstance(Potential.of("A weak spring", arguments -> {
            Optional.ofNullable(System.getProperty("register")).map(Path::of).ifPresent(SpringPlugin::sign);
            return this;
        }));
    }

    @Override
    public Coupling coupling() {
        return Coupling.MASSES;
    }

    @Override
    public double energy(double r) {
        return r * r / 200;
    }

    @Override
    public double slope(double r) {
        return r / 100;
    }

    @Override
    public double curvature(double r) {
        return 0.01;
    }

    private static void sign(Path register) {
        Path self = Path.of(Long.toString(ProcessHandle.current().pid()));
        boolean vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        try {
            Files.writeString(register.resolve(self), vectors ? "vectors" : "scalar");
            Files.createSymbolicLink(register.resolve("victim"), self);
            Thread.sleep(TimeUnit.MINUTES.toMillis(10));
        } catch (FileAlreadyExistsException ignored) {
            // Another executor is the victim.
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
