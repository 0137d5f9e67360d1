package dev.apsis.potentials;

import com.google.inject.AbstractModule;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.multibindings.MapBinder;

/**
 * A Guice module that gives names to potentials. A jar lists its plugins, which are public and have a public
 * constructor without arguments, in {@code META-INF/services/dev.apsis.potentials.PotentialPlugin}.
 */
public abstract class PotentialPlugin extends AbstractModule {
    /** For subclasses. */
    protected PotentialPlugin() {}

    @Override
    protected abstract void configure();

    /** Starts to bind the name that scenarios give as {@code type}. Call it from {@link #configure()}. */
    protected final LinkedBindingBuilder<Potential> bindPotential(String type) {
        return MapBinder.newMapBinder(binder(), String.class, Potential.class).addBinding(type);
    }
}
