package dev.apsis.scenarios.internal.files;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.scenarios.internal.text.Numbers;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Enumeration;
import java.util.List;

/** Writes bodies as a table that reads back to the same bits. */
public final class TableWriter {
    /** A name that starts with one of these stands behind an apostrophe, so that a spreadsheet takes it as text. */
    static final String GUARDED = "=+-@'";

    private static final String HEADER = "name,mass,charge,radius,x,y,z,vx,vy,vz,fixed\n";
    private static final int ROWS_AT_ONCE = 256;

    private TableWriter() {}

    /** Returns the table, which is made as it is read. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer than an Enumeration.
    public static InputStream stream(List<Body> bodies) {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            private int written;

            @Override
            public boolean hasMoreElements() {
                return written < bodies.size();
            }

            @Override
            public InputStream nextElement() {
                StringBuilder rows = new StringBuilder(written == 0 ? HEADER : "");
                for (int i = 0; i < ROWS_AT_ONCE && hasMoreElements(); i++) {
                    append(bodies.get(written++), rows);
                }
                return new ByteArrayInputStream(rows.toString().getBytes(StandardCharsets.UTF_8));
            }
        });
    }

    private static void append(Body body, StringBuilder row) {
        String name = GUARDED.indexOf(body.name().charAt(0)) >= 0 ? "'" + body.name() : body.name();
        boolean plain = name.chars().allMatch(next -> Character.isLetterOrDigit(next) || next == '-' || next == ' ');
        row.append(plain ? name : '"' + name.replace("\"", "\"\"") + '"');
        append(new Vector3(body.mass(), body.charge(), body.radius()), row);
        append(body.position(), row);
        append(body.velocity(), row);
        row.append(',').append(body.fixed()).append('\n');
    }

    private static void append(Vector3 values, StringBuilder row) {
        row.append(',').append(Numbers.exact(values.x()));
        row.append(',').append(Numbers.exact(values.y()));
        row.append(',').append(Numbers.exact(values.z()));
    }
}
