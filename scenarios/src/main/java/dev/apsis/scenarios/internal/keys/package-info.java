/** The declarations of all keys, which drive validation, overrides, the JSON Schema and the key reference. */
@NullMarked
package dev.apsis.scenarios.internal.keys;

import org.jspecify.annotations.NullMarked;
