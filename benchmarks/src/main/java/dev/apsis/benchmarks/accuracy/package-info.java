/** The accuracy suite: every integrator on problems with known answers, judged by theory and by a baseline. */
@NullMarked
package dev.apsis.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
