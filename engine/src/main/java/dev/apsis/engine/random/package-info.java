/** Random numbers that are functions of a seed and a counter, and so survive undone steps, threads and resumes. */
@NullMarked
package dev.apsis.engine.random;

import org.jspecify.annotations.NullMarked;
