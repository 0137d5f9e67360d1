package dev.apsis.potentials;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.ProvisionException;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.spi.Message;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.force.Law;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The potentials that scenarios can name: those on the class path, and those of plugin jars. It is immutable. */
public final class Catalogue {
    private static final String OWN_PLUGINS = Catalogue.class.getPackageName() + ".internal.";

    private static final String CLASS_PATH = "a plugin on the class path";

    /** Guice logs the stack trace of a failing module, which would bury the message that names its jar. */
    private static final Logger GUICE_LOG = Logger.getLogger(Guice.class.getName());

    private record Entry(Potential potential, String origin) {}

    private static final class Bundled {
        static final Catalogue CATALOGUE = new Catalogue(Map.of(), List.of())
                .with(Catalogue.class.getClassLoader(), true, "Apsis itself")
                .with(Catalogue.class.getClassLoader(), false, CLASS_PATH);

        private Bundled() {}
    }

    private final Map<String, Entry> entries;
    private final List<Path> jars;

    private Catalogue(Map<String, Entry> entries, List<Path> jars) {
        this.entries = entries;
        this.jars = jars;
    }

    /** Returns the bundled potentials, with any others on the class path. The first call starts Guice. */
    public static Catalogue bundled() {
        return Bundled.CATALOGUE;
    }

    /**
     * Returns the bundled potentials and those of plugins. A plugin runs with all the rights of the program.
     *
     * @param plugins jars, or folders of jars, in which a jar without a plugin serves as a library
     * @throws PluginException if one cannot be loaded, or if two potentials have the same name
     */
    public static Catalogue load(List<Path> plugins) {
        if (plugins.isEmpty()) {
            return bundled();
        }
        PluginJars found = PluginJars.find(plugins);
        Catalogue catalogue = new Catalogue(bundled().entries, found.all());
        for (Map.Entry<Path, ClassLoader> jar : found.loaders().entrySet()) {
            catalogue = catalogue.with(jar.getValue(), false, jar.getKey().toString());
        }
        return catalogue;
    }

    /** Returns the real paths of the jars that were loaded, libraries included. {@link #load} accepts them again. */
    public List<Path> jars() {
        return jars;
    }

    /** Returns the names of all potentials, bundled ones first. */
    public List<String> types() {
        return List.copyOf(entries.keySet());
    }

    /** Returns the potential with this name. */
    public Optional<Potential> find(String type) {
        return Optional.ofNullable(entries.get(type)).map(Entry::potential);
    }

    /**
     * Returns the forces that make up one potential, each named after its type.
     *
     * @param values as for {@link Arguments#of}, in the units of the constants
     * @param between the bodies that it is limited to, or empty for all. A source need not be listed.
     * @throws ParameterException for a bad value, or for an unknown type under the name {@code type}
     * @throws PluginException if the potential fails in another way
     */
    public List<Force> forces(String type, Map<String, ?> values, Constants constants, Set<String> between) {
        Entry entry = entries.get(type);
        if (entry == null) {
            throw new ParameterException("type", "There is no potential '" + type + "'. There are " + types());
        }
        Potential potential = entry.potential();
        Arguments arguments = Arguments.of(potential.parameters(), values, constants);
        List<Law> laws;
        try {
            laws = List.copyOf(potential.laws(arguments));
        } catch (ParameterException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw new PluginException("The potential '" + type + "' of " + entry.origin() + " failed: " + reason(e), e);
        }
        // The engine shows a general law only the bodies that it covers, so those must include any that it names.
        Set<String> withNamed = new HashSet<>(between);
        for (Parameter<?> parameter : potential.parameters()) {
            if (parameter.kind() == Parameter.Kind.BODY && !between.isEmpty()) {
                arguments
                        .find(parameter)
                        .ifPresent(value -> (value instanceof List<?> names ? names : List.of(value))
                                .forEach(name -> withNamed.add(name.toString())));
            }
        }
        return laws.stream()
                .map(law -> new Force(type, law, law instanceof GeneralLaw ? withNamed : between))
                .toList();
    }

    /** Adds the plugins that a loader lists: either our own, or all the others. */
    private Catalogue with(ClassLoader loader, boolean own, String origin) {
        Map<String, Entry> extended = new LinkedHashMap<>(entries);
        inject(loader, own, origin).forEach((type, potential) -> {
            Entry earlier = extended.putIfAbsent(type, new Entry(potential, origin));
            if (earlier != null) {
                throw new PluginException("The potential '" + type + "' is defined both by " + earlier.origin()
                        + " and by " + origin + ". Rename it, or load only one of them");
            }
        });
        return new Catalogue(extended, jars);
    }

    private static Map<String, Potential> inject(ClassLoader loader, boolean own, String origin) {
        // Nothing here needs generated classes, which cost start-up time and a warning on recent JDKs.
        System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
        GUICE_LOG.setLevel(Level.WARNING);
        try {
            Map<String, Potential> potentials = new LinkedHashMap<>();
            List<PotentialPlugin> plugins = ServiceLoader.load(PotentialPlugin.class, loader).stream()
                    .filter(plugin -> plugin.type().getName().startsWith(OWN_PLUGINS) == own)
                    .map(ServiceLoader.Provider::get)
                    .toList();
            if (plugins.isEmpty() && origin.equals(CLASS_PATH)) {
                return potentials;
            }
            Guice.createInjector(binder -> {
                        MapBinder.newMapBinder(binder, String.class, Potential.class);
                        plugins.forEach(binder::install);
                    })
                    .getInstance(new Key<Map<String, Potential>>() {})
                    .forEach((type, potential) -> potentials.put(type, declared(type, potential)));
            if (potentials.isEmpty() && !origin.equals(CLASS_PATH)) {
                throw new IllegalArgumentException("it binds no potential");
            }
            return potentials;
        } catch (RuntimeException | ServiceConfigurationError | LinkageError | AssertionError e) {
            throw new PluginException(
                    "Cannot load " + (origin.equals(CLASS_PATH) ? "" : "the plugin ") + origin + ": " + reason(e), e);
        }
    }

    /** Reads the declaration once, so that a faulty one fails here, where its jar is known. */
    private static Potential declared(String type, Potential potential) {
        List<Parameter<?>> parameters = List.copyOf(potential.parameters());
        Set<String> taken = new HashSet<>(Set.of("type", "between"));
        for (Parameter<?> parameter : parameters) {
            if (!taken.add(parameter.name())) {
                throw new IllegalArgumentException(
                        "'" + type + "' declares the parameter '" + parameter.name() + "', but that name is taken");
            }
        }
        return new DeclaredPotential(
                Objects.requireNonNull(potential.description()),
                parameters,
                potential::laws,
                List.copyOf(potential.references()));
    }

    private static String reason(Throwable failure) {
        if (failure instanceof CreationException creation) {
            return reason(creation.getErrorMessages().iterator().next());
        }
        if (failure instanceof ProvisionException provision) {
            return reason(provision.getErrorMessages().iterator().next());
        }
        if (failure instanceof ClassNotFoundException) {
            return "the class " + failure.getMessage() + " is missing. Put its jar in one folder with the plugin";
        }
        if (failure.getCause() != null) {
            return reason(failure.getCause());
        }
        if (failure instanceof ServiceConfigurationError) {
            return failure.getMessage() + ". Check the class names in META-INF/services/"
                    + PotentialPlugin.class.getName();
        }
        return failure instanceof IllegalArgumentException ? String.valueOf(failure.getMessage()) : failure.toString();
    }

    private static String reason(Message message) {
        return message.getCause() != null
                ? reason(message.getCause())
                : message.getMessage().lines().findFirst().orElse("");
    }
}
