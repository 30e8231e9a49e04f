package io.meander.cli;

import io.meander.format.Message;
import io.meander.video.Rate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When each of a stream's messages is shown in a recording, in seconds since the first. It stays until the next. */
final class Playhead {
    /** Frames that were sent in a burst get this long each, as a display would drop shorter ones. */
    private static final double SHORTEST = 1.0 / 60;

    /** Or a stream that was silent overnight would make a film of one picture. */
    private static final double LONGEST = 1;

    private final Optional<Rate> rate;
    private Message.@Nullable Envelope last;
    private long frame;
    private double sent;
    private double shown;

    /** Without a {@code rate}, it goes by when the frames were sent. */
    Playhead(Optional<Rate> rate) {
        this.rate = rate;
    }

    double timeOf(Message.Envelope next) {
        if (last != null) {
            frame += 1L + next.skipped();
            sent += Math.max(0, Math.min(LONGEST, (next.timestamp() - last.timestamp()) / 1e3));
            shown = rate.isPresent() ? rate.get().timeOf(frame) : Math.max(sent, shown + SHORTEST);
        }
        last = next;
        return shown;
    }
}
