package io.meander.cli.output;

import io.meander.format.message.ResultMessage;
import io.meander.video.FrameRate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Assigns each of a stream's messages its time in a recording, in seconds since the first message. */
public final class RecordingClock {
    /** Frames that were sent in a burst are spread this far apart, since a display would drop shorter ones. */
    private static final double MIN_FRAME_SECONDS = 1.0 / 60;

    /** Longer pauses are cut to this, or a stream that was idle overnight would record hours of one picture. */
    private static final double MAX_FRAME_SECONDS = 1;

    private final Optional<FrameRate> rate;
    private ResultMessage.@Nullable StreamEnvelope last;
    private long frame;
    private double sent;
    private double shown;

    /** Without a {@code rate}, the times follow the messages' timestamps. */
    public RecordingClock(Optional<FrameRate> rate) {
        this.rate = rate;
    }

    public double advance(ResultMessage.StreamEnvelope next) {
        if (last != null) {
            frame += 1L + next.skipped();
            sent += Math.max(0, Math.min(MAX_FRAME_SECONDS, (next.timestamp() - last.timestamp()) / 1e3));
            shown = rate.isPresent() ? rate.get().timeOf(frame) : Math.max(sent, shown + MIN_FRAME_SECONDS);
        }
        last = next;
        return shown;
    }
}
