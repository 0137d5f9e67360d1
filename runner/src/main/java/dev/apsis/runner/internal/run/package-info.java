/** The loop that steps a scenario, samples it and holds it to its limits. It knows no file format. */
@NullMarked
package dev.apsis.runner.internal.run;

import org.jspecify.annotations.NullMarked;
