package dev.apsis.text.internal;

import dev.apsis.engine.body.Body;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Enumeration;
import java.util.List;

/** Writes bodies as a table that reads back to the same bits. */
public final class BodyTable {
    private static final List<String> COLUMNS =
            List.of("name", "mass", "charge", "radius", "x", "y", "z", "vx", "vy", "vz");
    private static final int ROWS_AT_ONCE = 256;

    private BodyTable() {}

    /** Returns the table, which is made as it is read. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer than an Enumeration.
    public static InputStream stream(List<Body> bodies, boolean withFixed) {
        boolean withSmall = bodies.stream().anyMatch(Body::small);
        return new SequenceInputStream(new Enumeration<InputStream>() {
            private int next;

            @Override
            public boolean hasMoreElements() {
                return next == 0 || next < bodies.size();
            }

            @Override
            public InputStream nextElement() {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                try (CsvWriter csv = new CsvWriter(bytes)) {
                    if (next == 0) {
                        COLUMNS.forEach(csv::text);
                        if (withFixed) {
                            csv.text("fixed");
                        }
                        (withSmall ? csv.text("small") : csv).endRow();
                    }
                    for (Body body : bodies.subList(next, Math.min(next + ROWS_AT_ONCE, bodies.size()))) {
                        csv.text(body.name())
                                .number(body.mass())
                                .number(body.charge())
                                .number(body.radius());
                        csv.vector(body.position()).vector(body.velocity());
                        if (withFixed) {
                            csv.text(String.valueOf(body.fixed()));
                        }
                        (withSmall ? csv.text(String.valueOf(body.small())) : csv).endRow();
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                next += ROWS_AT_ONCE;
                return new ByteArrayInputStream(bytes.toByteArray());
            }
        });
    }
}
