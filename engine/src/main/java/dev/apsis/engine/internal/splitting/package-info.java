/** Methods that alternate drifts and kicks, along straight lines or Kepler orbits. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.splitting;

import org.jspecify.annotations.NullMarked;
