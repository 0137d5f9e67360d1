/** Files that survive a kill or a power cut, and the lock that gives a folder one writer. */
@NullMarked
package dev.apsis.runner.internal.storage;

import org.jspecify.annotations.NullMarked;
