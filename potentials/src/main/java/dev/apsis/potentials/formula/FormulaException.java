package dev.apsis.potentials.formula;

/** A formula cannot be used. The message is fit for users, and shows the place where there is one. */
public final class FormulaException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private static final int CONTEXT = 40;

    private final int column;

    FormulaException(String problem) {
        super(problem);
        column = 0;
    }

    FormulaException(String problem, String text, int index) {
        super(problem + " (column " + (index + 1) + " of the formula)\n" + pointAt(text, index));
        column = index + 1;
    }

    /** Returns the column of the fault, counted from 1, or 0 for a fault of the whole formula. */
    public int column() {
        return column;
    }

    private static String pointAt(String text, int index) {
        int start = Math.max(0, index - CONTEXT);
        String excerpt = text.substring(start, Math.min(text.length(), index + CONTEXT));
        return "    " + excerpt.replaceAll("[\\s\\p{Cc}]", " ") + "\n    " + " ".repeat(index - start) + "^";
    }
}
