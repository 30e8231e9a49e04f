package io.meander.cli.output;

import io.meander.format.message.ResultMessage;
import io.meander.video.FrameRate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When each of a stream's messages is shown in a recording, in seconds since the first. It stays until the next. */
public final class RecordingClock {
    /** Frames that were sent in a burst get this long each, as a display would drop shorter ones. */
    private static final double MIN_FRAME_SECONDS = 1.0 / 60;

    /** Or a stream that was silent overnight would make a film of one picture. */
    private static final double MAX_FRAME_SECONDS = 1;

    private final Optional<FrameRate> rate;
    private ResultMessage.@Nullable StreamEnvelope last;
    private long frame;
    private double sent;
    private double shown;

    /** Without a {@code rate}, it goes by when the frames were sent. */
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
