package dev.apsis.engine.internal.schedule;

/** Something that must look at a system between steps, but not after each of them. */
public interface Observer {

    /** Returns how many steps may be taken before it must look, which is at least one. */
    long stepsUntilDue();

    /** Is told of each batch of steps, looks if that is due, and returns whether stepping may go on. */
    boolean observe(long steps);
}
