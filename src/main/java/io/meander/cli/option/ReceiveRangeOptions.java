package io.meander.cli.option;

import io.meander.cli.console.UsageException;
import io.meander.stream.kafka.TrajectoryReceiver.StartPosition;
import io.meander.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say with which message {@code receive} begins, and when it ends. */
public final class ReceiveRangeOptions {
    @Option(
            names = "--from",
            paramLabel = "WHERE",
            order = 10,
            description =
                    "start: the oldest trajectory that Kafka has. latest: the newest. now: the next (default: start).")
    private @Nullable String from;

    @Option(names = "--count", paramLabel = "N", order = 11, description = "Ends after this many trajectories.")
    private @Nullable Long count;

    @Option(names = "--to-end", order = 12, description = "Ends after those that are there now.")
    private boolean toEnd;

    @Option(
            names = "--idle",
            paramLabel = "SECONDS",
            order = 13,
            description = "Ends when none has come for this long.")
    private double idle = Double.POSITIVE_INFINITY;

    /** Checks the flags. If every output holds one picture, the default is the latest trajectory alone. */
    public void check(boolean isOnePicture) {
        UsageException.require(count == null || count > 0, "--count is " + count + "; it must be at least 1");
        UsageException.require(idle > 0, "--idle is " + idle + "; it must be above 0 seconds");
        if (isOnePicture) {
            from = from == null ? Wording.nameOf(StartPosition.LATEST) : from;
            count = count == null ? 1 : count;
        }
        UsageException.require(
                from() != StartPosition.NOW || !toEnd, "--from now --to-end leaves nothing to receive; remove one");
    }

    public StartPosition from() {
        String name = from == null ? "start" : from;
        String problem = "--from is " + Wording.quote(name) + "; it must be start, latest or now";
        return Wording.parseConstant(name, StartPosition.values()).orElseThrow(() -> new UsageException(problem));
    }

    public boolean isEndless() {
        return count == null && !toEnd && Double.isInfinite(idle);
    }

    /**
     * Whether to stop. {@code silence} is the seconds since the last message. It counts only once the receiver has
     * caught up, since skipping other streams' old records takes time too.
     */
    public boolean isOver(long received, boolean hasCaughtUp, double silence) {
        return (count != null && received >= count) || (hasCaughtUp && (toEnd || silence >= idle));
    }
}
