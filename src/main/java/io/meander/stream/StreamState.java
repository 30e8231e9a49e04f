package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Layers;
import io.meander.density.Picture;
import io.meander.density.Tally;
import io.meander.fit.Checkpoint;
import io.meander.fit.Spec;
import io.meander.format.Job;
import io.meander.format.Json;
import io.meander.format.Limits;
import io.meander.format.SpecJson;
import io.meander.patrol.Flight;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a stream, and its record on the state topic: a format version, the revision, then sections, each
 * after its length. Version 1 has the spec as JSON, the checkpoint and the frame. Version 2 goes on with the size of a
 * blank frame, the events, the layers and the flight, and version 3 with the clocks and the refused spec. What a stream
 * lacks is an empty section. Immutable.
 *
 * @param json the job as it is stored, which for a detailed area takes too long to write with every update
 * @param revision of the last trajectory, or 0
 * @param refusedSpec why the last spec with another airspace was refused, or empty if none was since {@code job}
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
record StreamState(
        Job job,
        byte[] json,
        long revision,
        Inputs inputs,
        @Nullable Checkpoint checkpoint,
        @Nullable Flight flight,
        ClockState clocks,
        String refusedSpec) {
    static final StreamState NEW = new StreamState(
            Job.of(Spec.defaults()), SpecJson.write(Spec.defaults()), 0, Inputs.NONE, null, null, ClockState.NONE, "");

    private static final int VERSION = 3;

    /** How many sections each version has, from version 1 on. */
    private static final List<Integer> SECTIONS = List.of(3, 7, 9);

    private static final byte[] NOTHING = new byte[0];

    boolean isPatrol() {
        return job.patrol().isPresent();
    }

    boolean hasData() {
        return checkpoint != null || flight != null || inputs.hasReadings();
    }

    /** What a stream that is no patrol is fitted to. It is made anew, within whatever limits held when its parts came. */
    Optional<Picture> picture() {
        return isPatrol() || !(inputs.isFrameAlone() || inputs.hasReadings())
                ? Optional.empty()
                : Optional.of(new Plane(job, inputs, Limits.NONE).picture(inputs));
    }

    /** Throws an {@link InputException} if that would lose readings or a flight, as pixels are not degrees. */
    StreamState withJob(Job newJob) {
        byte[] newJson = SpecJson.write(newJob);
        if (newJob.patrol().isPresent() == isPatrol()) {
            return new StreamState(newJob, newJson, revision, inputs, checkpoint, flight, clocks, "");
        }
        if (inputs.hasReadings() || flight != null) {
            throw new InputException(
                    Code.BAD_SPEC,
                    isPatrol()
                            ? "the spec has no patrol, so the stream would lose its events and its route; send the "
                                    + "whole spec, or close the stream first"
                            : "the spec has a patrol, so the stream would lose its events and grids, which are in "
                                    + "pixels; use another stream, or close this one first");
        }
        return new StreamState(newJob, newJson, revision, Inputs.NONE, null, null, ClockState.NONE, "");
    }

    /** What to go on from. A flight with a position but without its clock is from a release that wrote version 2. */
    StreamState migrated() {
        return flight == null || clocks.positionSentAt().isPresent()
                ? this
                : new StreamState(
                        job,
                        json,
                        revision,
                        inputs,
                        checkpoint,
                        flight.withUnknownBatteryReports(),
                        clocks,
                        refusedSpec);
    }

    StreamState withInputs(Inputs newInputs) {
        return new StreamState(job, json, revision, newInputs, checkpoint, flight, clocks, refusedSpec);
    }

    StreamState withClocks(ClockState newClocks) {
        return new StreamState(job, json, revision, inputs, checkpoint, flight, newClocks, refusedSpec);
    }

    StreamState withRefusedSpec(String reason) {
        return new StreamState(job, json, revision, inputs, checkpoint, flight, clocks, reason);
    }

    /** At the next revision. */
    StreamState after(Checkpoint newCheckpoint) {
        return new StreamState(job, json, revision + 1, inputs, newCheckpoint, null, clocks, refusedSpec);
    }

    /** At the next revision. */
    StreamState after(Flight newFlight) {
        return new StreamState(job, json, revision + 1, inputs, null, newFlight, clocks, refusedSpec);
    }

    /** In the lowest version that holds it all, so that most streams can move to and fro while instances are upgraded. */
    byte[] toBytes() {
        Size blank = inputs.blank();
        List<byte[]> all = List.of(
                json,
                checkpoint == null ? NOTHING : checkpoint.toBytes(),
                inputs.frame(),
                blank == null
                        ? NOTHING
                        : ByteBuffer.allocate(2 * Integer.BYTES)
                                .putInt(blank.width())
                                .putInt(blank.height())
                                .array(),
                inputs.events().isEmpty() ? NOTHING : inputs.events().toBytes(),
                inputs.layers().toBytes(),
                flight == null ? NOTHING : flight.toBytes(),
                clocks.toBytes(),
                refusedSpec.getBytes(StandardCharsets.UTF_8));
        int version = 1;
        while (all.stream().skip(SECTIONS.get(version - 1)).anyMatch(section -> section.length > 0)) {
            version++;
        }
        List<byte[]> sections = all.subList(0, SECTIONS.get(version - 1));
        int length = sections.stream()
                .mapToInt(section -> Integer.BYTES + section.length)
                .reduce(Integer.BYTES + Long.BYTES, Math::addExact);
        ByteBuffer out = ByteBuffer.allocate(length).putInt(version);
        out.putLong(revision);
        sections.forEach(section -> out.putInt(section.length).put(section));
        return out.array();
    }

    /** Throws an {@link InputException} if the record is damaged, or comes from a later release. */
    static StreamState fromBytes(byte[] bytes) {
        try {
            return read(ByteBuffer.wrap(bytes));
        } catch (BufferUnderflowException e) {
            throw unreadable("it is cut off");
        } catch (InputException e) {
            throw unreadable(String.valueOf(e.getMessage()));
        }
    }

    private static StreamState read(ByteBuffer in) {
        int version = in.getInt();
        if (version < 1 || version > VERSION) {
            throw new InputException(
                    Code.BAD_STATE, "it has format version " + version + ", and this release reads up to " + VERSION);
        }
        long revision = in.getLong();
        byte[] json = section(in);
        // What was stored was within the limits of its day, and must open whatever they are now.
        Job job = SpecJson.readJob(Json.readObject(json, Code.BAD_STATE), Limits.NONE);
        byte[] warm = section(in);
        Checkpoint checkpoint = warm.length == 0 ? null : Checkpoint.fromBytes(warm);
        byte[] frame = section(in);
        if (version == 1) {
            return new StreamState(job, json, revision, Inputs.of(frame, null), checkpoint, null, ClockState.NONE, "");
        }
        ByteBuffer blank = ByteBuffer.wrap(section(in));
        byte[] events = section(in);
        Inputs inputs = new Inputs(
                frame,
                blank.hasRemaining() ? new Size(blank.getInt(), blank.getInt()) : null,
                events.length == 0 ? Tally.EMPTY : Tally.fromBytes(events),
                Layers.fromBytes(section(in)));
        byte[] flight = section(in);
        return new StreamState(
                job,
                json,
                revision,
                inputs,
                checkpoint,
                flight.length == 0 ? null : Flight.fromBytes(flight),
                version == 2 ? ClockState.NONE : ClockState.fromBytes(section(in)),
                version == 2 ? "" : new String(section(in), StandardCharsets.UTF_8));
    }

    private static byte[] section(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] section = new byte[length];
        in.get(section);
        return section;
    }

    private static InputException unreadable(String why) {
        return new InputException(
                Code.BAD_STATE,
                "the stream's stored state cannot be opened (" + why
                        + "); run the release that wrote it, or close the stream");
    }
}
