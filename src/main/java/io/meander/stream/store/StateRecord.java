package io.meander.stream.store;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.EventHistogram;
import io.meander.density.Picture;
import io.meander.density.SensorLayers;
import io.meander.engine.ClockState;
import io.meander.engine.DensityInputs;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.PlanarComposite;
import io.meander.engine.RasterSize;
import io.meander.fit.Checkpoint;
import io.meander.fit.Spec;
import io.meander.format.json.Json;
import io.meander.format.update.SpecJson;
import io.meander.patrol.tracking.Flight;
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
 * @param specJson the job as it is stored, which for a detailed area takes too long to write with every update
 * @param revision of the last trajectory, or 0
 * @param refusedSpec why the last spec with another airspace was refused, or empty if none was since {@code job}
 */
@SuppressWarnings("ArrayRecordComponent")
public // never compared, and too large to copy
record StateRecord(
        Job job,
        byte[] specJson,
        long revision,
        DensityInputs inputs,
        @Nullable Checkpoint checkpoint,
        @Nullable Flight flight,
        ClockState clocks,
        String refusedSpec) {
    public static final StateRecord NEW = new StateRecord(
            Job.of(Spec.defaults()),
            SpecJson.write(Spec.defaults()),
            0,
            DensityInputs.NONE,
            null,
            null,
            ClockState.NONE,
            "");

    private static final int VERSION = 3;

    /** How many sections each version has, from version 1 on. */
    private static final List<Integer> SECTION_COUNTS = List.of(3, 7, 9);

    private static final byte[] EMPTY_SECTION = new byte[0];

    public boolean isPatrol() {
        return job.patrol().isPresent();
    }

    public boolean hasData() {
        return checkpoint != null || flight != null || inputs.hasObservations();
    }

    /** What a stream that is no patrol is fitted to. It is made anew, within whatever limits held when its parts came. */
    Optional<Picture> picture() {
        return isPatrol() || !(inputs.isFrameAlone() || inputs.hasObservations())
                ? Optional.empty()
                : Optional.of(new PlanarComposite(job, inputs, InputLimits.NONE).picture(inputs));
    }

    /** Throws an {@link InputException} if that would lose readings or a flight, as pixels are not degrees. */
    public StateRecord withJob(Job newJob) {
        byte[] newJson = SpecJson.write(newJob);
        if (newJob.patrol().isPresent() == isPatrol()) {
            return new StateRecord(newJob, newJson, revision, inputs, checkpoint, flight, clocks, "");
        }
        if (inputs.hasObservations() || flight != null) {
            throw new InputException(
                    Code.BAD_SPEC,
                    isPatrol()
                            ? "the spec has no patrol, so the stream would lose its events and its route; send the "
                                    + "whole spec, or close the stream first"
                            : "the spec has a patrol, so the stream would lose its events and grids, which are in "
                                    + "pixels; use another stream, or close this one first");
        }
        return new StateRecord(newJob, newJson, revision, DensityInputs.NONE, null, null, ClockState.NONE, "");
    }

    /** What to go on from. A flight with a position but without its clock is from a release that wrote version 2. */
    public StateRecord migrated() {
        return flight == null || clocks.positionSentAt().isPresent()
                ? this
                : new StateRecord(
                        job,
                        specJson,
                        revision,
                        inputs,
                        checkpoint,
                        flight.withUnknownBatteryReports(),
                        clocks,
                        refusedSpec);
    }

    public StateRecord withInputs(DensityInputs newInputs) {
        return new StateRecord(job, specJson, revision, newInputs, checkpoint, flight, clocks, refusedSpec);
    }

    public StateRecord withClocks(ClockState newClocks) {
        return new StateRecord(job, specJson, revision, inputs, checkpoint, flight, newClocks, refusedSpec);
    }

    public StateRecord withRefusedSpec(String reason) {
        return new StateRecord(job, specJson, revision, inputs, checkpoint, flight, clocks, reason);
    }

    /** At the next revision. */
    public StateRecord after(Checkpoint newCheckpoint) {
        return new StateRecord(job, specJson, revision + 1, inputs, newCheckpoint, null, clocks, refusedSpec);
    }

    /** At the next revision. */
    public StateRecord after(Flight newFlight) {
        return new StateRecord(job, specJson, revision + 1, inputs, null, newFlight, clocks, refusedSpec);
    }

    /** In the lowest version that holds it all, so that most streams can move to and fro while instances are upgraded. */
    public byte[] toBytes() {
        RasterSize blank = inputs.blankSize();
        List<byte[]> all = List.of(
                specJson,
                checkpoint == null ? EMPTY_SECTION : checkpoint.toBytes(),
                inputs.frame(),
                blank == null
                        ? EMPTY_SECTION
                        : ByteBuffer.allocate(2 * Integer.BYTES)
                                .putInt(blank.width())
                                .putInt(blank.height())
                                .array(),
                inputs.events().isEmpty() ? EMPTY_SECTION : inputs.events().toBytes(),
                inputs.layers().toBytes(),
                flight == null ? EMPTY_SECTION : flight.toBytes(),
                clocks.toBytes(),
                refusedSpec.getBytes(StandardCharsets.UTF_8));
        int version = 1;
        while (all.stream().skip(SECTION_COUNTS.get(version - 1)).anyMatch(section -> section.length > 0)) {
            version++;
        }
        List<byte[]> sections = all.subList(0, SECTION_COUNTS.get(version - 1));
        int length = sections.stream()
                .mapToInt(section -> Integer.BYTES + section.length)
                .reduce(Integer.BYTES + Long.BYTES, Math::addExact);
        ByteBuffer out = ByteBuffer.allocate(length).putInt(version);
        out.putLong(revision);
        sections.forEach(section -> out.putInt(section.length).put(section));
        return out.array();
    }

    /** Throws an {@link InputException} if the record is damaged, or comes from a later release. */
    public static StateRecord fromBytes(byte[] bytes) {
        try {
            return read(ByteBuffer.wrap(bytes));
        } catch (BufferUnderflowException e) {
            throw unreadable("it is cut off");
        } catch (InputException e) {
            throw unreadable(String.valueOf(e.getMessage()));
        }
    }

    private static StateRecord read(ByteBuffer in) {
        int version = in.getInt();
        if (version < 1 || version > VERSION) {
            throw new InputException(
                    Code.BAD_STATE, "it has format version " + version + ", and this release reads up to " + VERSION);
        }
        long revision = in.getLong();
        byte[] json = readSection(in);
        // What was stored was within the limits of its day, and must open whatever they are now.
        Job job = SpecJson.readJob(Json.readObject(json, Code.BAD_STATE), InputLimits.NONE);
        byte[] warm = readSection(in);
        Checkpoint checkpoint = warm.length == 0 ? null : Checkpoint.fromBytes(warm);
        byte[] frame = readSection(in);
        if (version == 1) {
            return new StateRecord(
                    job, json, revision, DensityInputs.of(frame, null), checkpoint, null, ClockState.NONE, "");
        }
        ByteBuffer blank = ByteBuffer.wrap(readSection(in));
        byte[] events = readSection(in);
        DensityInputs inputs = new DensityInputs(
                frame,
                blank.hasRemaining() ? new RasterSize(blank.getInt(), blank.getInt()) : null,
                events.length == 0 ? EventHistogram.EMPTY : EventHistogram.fromBytes(events),
                SensorLayers.fromBytes(readSection(in)));
        byte[] flight = readSection(in);
        return new StateRecord(
                job,
                json,
                revision,
                inputs,
                checkpoint,
                flight.length == 0 ? null : Flight.fromBytes(flight),
                version == 2 ? ClockState.NONE : ClockState.fromBytes(readSection(in)),
                version == 2 ? "" : new String(readSection(in), StandardCharsets.UTF_8));
    }

    private static byte[] readSection(ByteBuffer in) {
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
