/** What a force law says about itself, and the system of bodies that it acts on. */
@NullMarked
package dev.apsis.engine.force;

import org.jspecify.annotations.NullMarked;
