package dev.apsis.expression.internal.kernel;

import static dev.apsis.expression.internal.kernel.Code.all;
import static dev.apsis.expression.internal.kernel.Code.and;
import static dev.apsis.expression.internal.kernel.Code.assign;
import static dev.apsis.expression.internal.kernel.Code.integer;
import static dev.apsis.expression.internal.kernel.Code.minus;
import static dev.apsis.expression.internal.kernel.Code.plus;
import static dev.apsis.expression.internal.kernel.Code.variable;

import dev.apsis.expression.internal.kernel.Address.Index;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Lays values and series out in one array, and writes {@link ArrayProgram}s on it as the methods of one class. */
public final class ArraySource {

    /** A bound on the array's length. Masking by it proves to C2 that adding an offset cannot overflow, so that it folds the offset. */
    private static final int MASK = (1 << 24) - 1;

    /** The most loads, operations and stores in a method. With more, C2 boxes the vectors, or the JVM does not compile it. */
    private static final int VECTOR_STEPS = 132, SCALAR_STEPS = 280;

    private final int width;
    private final int systems;
    private final KernelClass kernel = new KernelClass();
    private int singles;
    private int stride;

    /** Takes the number of lanes of a vector, which is 1 without vectors, and how many systems lie side by side: one or that many. */
    public ArraySource(int width, int systems) {
        this.width = width;
        this.systems = systems;
    }

    /** Makes room for a value in each of some rows. */
    public Address values(int rows) {
        return new Address(Index.ROW, -1, reserve(rows * systems), false);
    }

    /** Makes room for a value of each system, which all its rows share. */
    public Address valueOfSystem() {
        return new Address(Index.NONE, -1, reserve(systems), systems == 1);
    }

    /** Makes room for a series in each of some rows. */
    public Address series(int rows) {
        stride += padded(rows * systems);
        return new Address(Index.ROW, 0, stride - padded(rows * systems), false);
    }

    /** Makes room for some numbers that depend on the order alone, and returns the first. */
    public Address numbersOfOrder(int count) {
        stride += padded(count);
        return new Address(Index.ORDER, 0, stride - padded(count), true);
    }

    /** Makes room for a number that depends on the order alone, and is repeated in each lane. */
    public Address vectorOfOrder() {
        stride += width;
        return new Address(Index.ORDER, 0, stride - width, false);
    }

    Address scratch() {
        return new Address(Index.NONE, -1, reserve(width), false);
    }

    /** Returns the distance from one order to the next, once all room has been made. It is an odd number of cache lines, so that orders share no cache set. */
    public int stride() {
        return ((stride + 7) & -8) | 8;
    }

    /** Returns the index of an address in the first row, once all room has been made. */
    public int indexOf(Address address) {
        return address.offset() + (address.order() < 0 ? 0 : singles + address.order() * stride());
    }

    /** Returns the length of the array for so many coefficients. A vector may reach past the last row. */
    public int length(int coefficients) {
        return singles + coefficients * stride() + width;
    }

    /** Returns code that runs a program in each of some rows. */
    public Code forRows(int rows, ArrayProgram program) {
        return rows == 0 ? all() : forRows(rows, calls(program, isVector(rows)));
    }

    /** Returns code that runs a program once for each system, at the addresses of the first row. */
    public Code forSystems(ArrayProgram program) {
        return forRows(1, program);
    }

    /** Returns code that repeats some for the orders from 1 up to one. Outside of it the order is 0. */
    public Code forOrders(int highest, Code body) {
        return method -> all(
                        Code.loop("o", integer(stride()), integer((highest + 1) * stride()), stride(), body),
                        assign("o", integer(0)))
                .emit(method);
    }

    /** Adds a method of the interface, which takes the array alone. */
    public void implement(String name, Code... body) {
        kernel.implement(name, "([D)V", List.of("w"), all(assign("o", integer(0)), all(body)));
    }

    /** Returns an instance of the class. No more room can be made after this. */
    public <T> T compile(Class<T> type) {
        return kernel.instantiate(type);
    }

    /**
     * A loop over the orders j below half the order k that is being worked out, down to 1. Each pass takes the terms of j and of k - j,
     * so the coefficients that were found last are needed last.
     *
     * @param start sets the local variables, and sees half the order, rounded down, as j
     * @param end stores them
     */
    record Convolution(ArrayProgram start, ArrayProgram body, ArrayProgram end) {}

    /** Returns a call of a method that runs such a loop for the vector or row at hand. An order stands for its distance from order 0. */
    Code call(Convolution loop, boolean vector) {
        Code order = variable("o"), j = variable("j");
        Code lower = all(assign("low", and(j, MASK)), assign("lo", plus(variable("i"), variable("low")))),
                higher =
                        all(
                                assign("high", and(minus(order, j), MASK)),
                                assign("hi", plus(variable("i"), variable("high"))));
        Code start = whole(loop.start, vector, "s"),
                body = whole(loop.body, vector, "b"),
                end = whole(loop.end, vector, "e");
        return part(method -> all(
                        assign(
                                "j",
                                all(
                                        order,
                                        integer(2 * stride()),
                                        Code.instruction(Opcodes.IDIV),
                                        integer(stride()),
                                        Code.instruction(Opcodes.IMUL))),
                        lower,
                        start,
                        Code.loop(
                                "j",
                                minus(minus(order, j), integer(stride())),
                                integer(0),
                                -stride(),
                                all(lower, higher, body)),
                        end)
                .emit(method));
    }

    boolean fitsOneMethod(Convolution loop, boolean vector) {
        return loop.start.size() + loop.body.size() + loop.end.size() <= limit(vector);
    }

    boolean isVector(int rows) {
        return width > 1 && rows * systems > 1;
    }

    Code forRows(int rows, Code calls) {
        return Code.loop("i", integer(0), integer(rows * systems), isVector(rows) ? width : 1, calls);
    }

    /** Cuts a program into methods, which hand values on through the array, and returns their calls. */
    Code calls(ArrayProgram code, boolean vector) {
        return all(new ArrayStatements(this, code, vector, "t").parts(limit(vector), this::part));
    }

    /** Returns the index of an address as the code runs. */
    Code locate(Address address) {
        Code fixed = method -> integer(indexOf(address)).emit(method);
        return address.index() == Index.NONE ? fixed : plus(variable(address.index().variable), fixed);
    }

    private Code whole(ArrayProgram code, boolean vector, String prefix) {
        return new ArrayStatements(this, code, vector, prefix).whole();
    }

    private Code part(Code body) {
        return kernel.addPart(
                "([DII)V",
                List.of("w", "i", "o"),
                all(
                        assign("i", and(variable("i"), MASK)),
                        assign("o", and(variable("o"), MASK)),
                        assign("n", plus(variable("i"), variable("o"))),
                        body));
    }

    private static int limit(boolean vector) {
        return vector ? VECTOR_STEPS : SCALAR_STEPS;
    }

    private int reserve(int entries) {
        singles += padded(entries);
        return singles - padded(entries);
    }

    private int padded(int entries) {
        return (entries + width - 1) / width * width;
    }
}
