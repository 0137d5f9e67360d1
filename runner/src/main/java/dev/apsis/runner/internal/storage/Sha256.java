package dev.apsis.runner.internal.storage;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Digests of files and states, in lower-case hexadecimal. */
public final class Sha256 {
    private static final int BUFFER_SIZE = 1 << 16;

    private Sha256() {}

    public static String of(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return HexFormat.of().formatHex(of(in, Long.MAX_VALUE));
        }
    }

    public static String of(byte[] bytes) {
        return HexFormat.of().formatHex(newDigest().digest(bytes));
    }

    /** Digests the mass, position and velocity of each body in order, as seven big-endian doubles. */
    public static String of(State state) {
        MessageDigest digest = newDigest();
        ByteBuffer bits = ByteBuffer.allocate(7 * Double.BYTES);
        for (Body body : state.bodies()) {
            bits.clear().putDouble(body.mass());
            for (Vector3 vector : List.of(body.position(), body.velocity())) {
                bits.putDouble(vector.x()).putDouble(vector.y()).putDouble(vector.z());
            }
            digest.update(bits.array());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    static byte[] of(InputStream in, long limit) throws IOException {
        MessageDigest digest = newDigest();
        byte[] buffer = new byte[BUFFER_SIZE];
        long left = limit;
        int count;
        while (left > 0 && (count = in.read(buffer, 0, (int) Math.min(left, BUFFER_SIZE))) >= 0) {
            digest.update(buffer, 0, count);
            left -= count;
        }
        return digest.digest();
    }

    static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
