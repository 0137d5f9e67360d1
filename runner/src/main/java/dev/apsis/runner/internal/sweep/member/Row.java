package dev.apsis.runner.internal.sweep.member;

import dev.apsis.runner.internal.run.Status;
import java.io.Serializable;

/**
 * A member that has finished.
 *
 * @param line its line of the table, with the line end
 * @param finals its lines of the final states, if those are kept
 * @param events likewise
 */
public record Row(int member, Status status, String line, String finals, String events) implements Serializable {}
