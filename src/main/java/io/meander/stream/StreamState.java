package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.Checkpoint;
import io.meander.fit.Spec;
import io.meander.format.Json;
import io.meander.format.Limits;
import io.meander.format.SpecJson;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a stream, and its record on the state topic: a format version, the revision, then the spec as
 * JSON, the checkpoint and the frame, each after its length. Immutable.
 *
 * @param revision of the last trajectory, or 0
 * @param frame the last image with mass, which a new spec is fitted to. Empty while there is no checkpoint
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
record StreamState(Spec spec, long revision, @Nullable Checkpoint checkpoint, byte[] frame) {
    static final StreamState NEW = new StreamState(Spec.defaults(), 0, null, new byte[0]);

    private static final int VERSION = 1;

    StreamState withSpec(Spec newSpec) {
        return new StreamState(newSpec, revision, checkpoint, frame);
    }

    byte[] toBytes() {
        byte[] json = SpecJson.write(spec);
        byte[] warm = checkpoint == null ? new byte[0] : checkpoint.toBytes();
        ByteBuffer out = ByteBuffer.allocate(4 * Integer.BYTES + Long.BYTES + json.length + warm.length + frame.length);
        out.putInt(VERSION).putLong(revision);
        out.putInt(json.length)
                .put(json)
                .putInt(warm.length)
                .put(warm)
                .putInt(frame.length)
                .put(frame);
        return out.array();
    }

    /** Throws an {@link InputException} if the record is damaged, or comes from a later release. */
    static StreamState fromBytes(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            int version = in.getInt();
            if (version != VERSION) {
                throw new InputException(
                        Code.BAD_STATE,
                        "it has format version " + version + ", and this release reads up to " + VERSION);
            }
            long revision = in.getLong();
            // What was stored was within the limits of its day, and must open whatever they are now.
            Spec spec = SpecJson.read(Json.readObject(section(in), Code.BAD_STATE), Limits.NONE);
            byte[] warm = section(in);
            return new StreamState(spec, revision, warm.length == 0 ? null : Checkpoint.fromBytes(warm), section(in));
        } catch (BufferUnderflowException e) {
            throw unreadable("it is cut off");
        } catch (InputException e) {
            throw unreadable(String.valueOf(e.getMessage()));
        }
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
