/** Individual block steps for clusters, with tight groups followed apart. */
@NullMarked
package dev.apsis.engine.internal.block;

import org.jspecify.annotations.NullMarked;
