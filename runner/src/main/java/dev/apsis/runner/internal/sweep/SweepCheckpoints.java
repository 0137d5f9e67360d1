package dev.apsis.runner.internal.sweep;

import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.storage.Checkpoints;
import dev.apsis.runner.internal.sweep.member.PendingMember;
import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The checkpoints of a sweep, which hold the members that have begun and not finished, in their groups. */
final class SweepCheckpoints {
    private final Checkpoints checkpoints;
    private final String owner;

    SweepCheckpoints(Path folder, SweepPlan plan) {
        checkpoints = SweepFiles.checkpoints(folder);
        owner = plan.digest() + " " + plan.shard();
    }

    List<List<PendingMember>> read() {
        try {
            return checkpoints.read(this::load).orElse(List.of());
        } catch (BadInputException unusable) {
            throw new BadInputException(
                    unusable.getMessage() + " Without its checkpoint files the sweep keeps its rows, and starts only"
                            + " the unfinished members again.",
                    unusable);
        }
    }

    void write(List<List<PendingMember>> groups) throws IOException {
        checkpoints.write(out -> {
            out.writeUTF(owner);
            out.writeInt(groups.size());
            for (List<PendingMember> group : groups) {
                out.writeInt(group.size());
                for (PendingMember pending : group) {
                    out.writeInt(pending.member());
                    out.writeDouble(pending.fraction());
                    out.writeInt(pending.snapshot().length);
                    out.write(pending.snapshot());
                }
            }
        });
    }

    void delete() throws IOException {
        for (Path file : checkpoints.files()) {
            Files.deleteIfExists(file);
        }
    }

    private List<List<PendingMember>> load(DataInput in) throws IOException {
        if (!in.readUTF().equals(owner)) {
            throw new IOException("it belongs to another sweep");
        }
        List<List<PendingMember>> groups = new ArrayList<>();
        for (int groupsLeft = in.readInt(); groupsLeft > 0; groupsLeft--) {
            List<PendingMember> group = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                PendingMember pending = new PendingMember(in.readInt(), in.readDouble(), new byte[in.readInt()]);
                in.readFully(pending.snapshot());
                group.add(pending);
            }
            groups.add(group);
        }
        return groups;
    }
}
