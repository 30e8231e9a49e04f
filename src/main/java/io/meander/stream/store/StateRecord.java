package io.meander.stream.store;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.EventHistogram;
import io.meander.density.SensorLayers;
import io.meander.engine.ClockState;
import io.meander.engine.DensityInputs;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.JobState;
import io.meander.engine.RasterSize;
import io.meander.fit.Checkpoint;
import io.meander.fit.Spec;
import io.meander.format.image.EncodedFrame;
import io.meander.format.json.Json;
import io.meander.format.update.SpecJson;
import io.meander.patrol.tracking.Flight;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * A stream's state as a record of the state topic: a format version, the revision, and then sections, each after its
 * length. What a stream lacks is an empty section.
 *
 * <ul>
 *   <li>Version 1 has the spec as JSON, the checkpoint and the frame.
 *   <li>Version 2 adds the size of a blank frame, the events, the layers and the flight.
 *   <li>Version 3 adds the clocks and the refused spec.
 * </ul>
 *
 * @param state whose frame, if it has one, is an {@link EncodedFrame}
 * @param specJson the state's job as JSON. It is kept, as a detailed area takes too long to write with every update
 */
@SuppressWarnings("ArrayRecordComponent") // too large to copy or to compare
public record StateRecord(JobState state, byte[] specJson) {
    public static final StateRecord NEW = new StateRecord(JobState.NEW, SpecJson.write(Spec.defaults()));

    private static final int VERSION = 3;

    /** How many sections each version has, from version 1 on. */
    private static final List<Integer> SECTION_COUNTS = List.of(3, 7, 9);

    private static final byte[] EMPTY_SECTION = new byte[0];

    /** The record of a later state of the same stream. */
    @SuppressWarnings("ReferenceEquality") // states share the job until a spec comes, and comparing areas takes long
    public StateRecord with(JobState next) {
        return new StateRecord(next, next.job() == state.job() ? specJson : SpecJson.write(next.job()));
    }

    /** Brings a flight up to date that was stored without its clock, as it is in version 2. */
    public StateRecord migrated() {
        Flight flight = state.flight();
        return flight == null || state.clocks().positionSentAt().isPresent()
                ? this
                : with(state.withFlight(flight.withUnknownBatteryReports()));
    }

    /** Writes the lowest version that holds it all, so that most streams can move between old and new instances. */
    public byte[] toBytes() {
        DensityInputs inputs = state.inputs();
        Checkpoint checkpoint = state.checkpoint();
        Flight flight = state.flight();
        RasterSize blank = inputs.blankSize();
        List<byte[]> all = List.of(
                specJson,
                checkpoint == null ? EMPTY_SECTION : checkpoint.toBytes(),
                inputs.frame() == null ? EMPTY_SECTION : ((EncodedFrame) inputs.frame()).bytes(),
                blank == null
                        ? EMPTY_SECTION
                        : ByteBuffer.allocate(2 * Integer.BYTES)
                                .putInt(blank.width())
                                .putInt(blank.height())
                                .array(),
                inputs.events().isEmpty() ? EMPTY_SECTION : inputs.events().toBytes(),
                inputs.layers().toBytes(),
                flight == null ? EMPTY_SECTION : flight.toBytes(),
                state.clocks().toBytes(),
                state.refusedSpec().getBytes(StandardCharsets.UTF_8));
        int version = 1;
        while (all.stream().skip(SECTION_COUNTS.get(version - 1)).anyMatch(section -> section.length > 0)) {
            version++;
        }
        List<byte[]> sections = all.subList(0, SECTION_COUNTS.get(version - 1));
        int length = sections.stream()
                .mapToInt(section -> Integer.BYTES + section.length)
                .reduce(Integer.BYTES + Long.BYTES, Math::addExact);
        ByteBuffer out = ByteBuffer.allocate(length).putInt(version).putLong(state.revision());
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
        // It was within the limits when it was stored, and must open even if they have been lowered since.
        Job job = SpecJson.readJob(Json.readObject(json, Code.BAD_STATE), InputLimits.NONE);
        byte[] checkpointBytes = readSection(in);
        Checkpoint checkpoint = checkpointBytes.length == 0 ? null : Checkpoint.fromBytes(checkpointBytes);
        byte[] frame = readSection(in);
        ByteBuffer blank = ByteBuffer.wrap(version < 2 ? EMPTY_SECTION : readSection(in));
        byte[] events = version < 2 ? EMPTY_SECTION : readSection(in);
        DensityInputs inputs = new DensityInputs(
                frame.length == 0 ? null : new EncodedFrame(frame),
                blank.hasRemaining() ? new RasterSize(blank.getInt(), blank.getInt()) : null,
                events.length == 0 ? EventHistogram.EMPTY : EventHistogram.fromBytes(events),
                version < 2 ? SensorLayers.EMPTY : SensorLayers.fromBytes(readSection(in)));
        byte[] flightBytes = version < 2 ? EMPTY_SECTION : readSection(in);
        Flight flight = flightBytes.length == 0 ? null : Flight.fromBytes(flightBytes);
        ClockState clocks = version < 3 ? ClockState.NONE : ClockState.fromBytes(readSection(in));
        String refusedSpec = version < 3 ? "" : new String(readSection(in), StandardCharsets.UTF_8);
        return new StateRecord(new JobState(job, revision, inputs, checkpoint, flight, clocks, refusedSpec), json);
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
        String problem = "the stream's stored state cannot be opened (" + why + ")";
        return new InputException(Code.BAD_STATE, problem + "; run the release that wrote it, or close the stream");
    }
}
