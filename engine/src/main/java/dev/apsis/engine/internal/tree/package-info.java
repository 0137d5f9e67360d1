/** Barnes-Hut gravity in flat arrays. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.tree;

import org.jspecify.annotations.NullMarked;
