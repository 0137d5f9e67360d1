package dev.apsis.expression.internal.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps the compiled code that was used last, so that the members of a sweep share what the JIT has warmed up. Any thread may use it. */
public final class KernelCache<K, V> {

    private static final int KEPT = 256;

    private final Map<K, V> recent = new LinkedHashMap<>(KEPT, 0.75f, true);

    /** Returns the value of a key, which is made if it is not kept. */
    public synchronized V get(K key, Supplier<V> make) {
        V value = recent.computeIfAbsent(key, unused -> make.get());
        if (recent.size() > KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return value;
    }
}
