/** Steps the members of a sweep, in this process or another, and turns each into a row. It writes no file. */
@NullMarked
package dev.apsis.runner.internal.sweep.member;

import org.jspecify.annotations.NullMarked;
