/** YAML as a tree of text that remembers its lines. */
@NullMarked
package dev.apsis.scenarios.internal.yaml;

import org.jspecify.annotations.NullMarked;
