package io.meander.stream.processor;

import java.util.Arrays;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Tracks which records of a partition have taken effect. Streams finish out of order, so one offset cannot express
 * that. A commit holds the offset of the first <em>open</em> record, that is, one read but not committed. Its metadata
 * lists the other open offsets and then the end of all that were read, each as a delta from the one before. The next
 * owner reads from the first, and skips the records that are not listed.
 */
public final class OffsetTracker {
    private static final String FORMAT = "open1";

    /** The length at which no further record is admitted. By default a broker accepts 4,096 characters. */
    private static final int MAX_METADATA_LENGTH = 4000;

    private final NavigableSet<Long> open = new TreeSet<>();

    /** Every record before this that is not open has taken effect. */
    private long end;

    /** The offset of the last record that this owner has read. */
    private long position = -1;

    /** Continues from a commit, or from the start of the partition. */
    OffsetTracker(@Nullable OffsetAndMetadata committed) {
        if (committed != null) {
            end = committed.offset();
            String[] parts = committed.metadata().split(" ", -1);
            // Other tools can commit any metadata. Unless it is Meander's, only the offset counts.
            boolean isOwn = parts[0].equals(FORMAT)
                    && Arrays.stream(parts).skip(1).allMatch(part -> part.matches("[1-9][0-9]{0,14}"));
            for (int k = 1; k < parts.length && isOwn; k++) {
                open.add(end);
                end += Long.parseLong(parts[k]);
            }
        }
    }

    /** Like the constructor, but refuses a later release's format: its offset alone would apply updates twice. */
    public static OffsetTracker resume(@Nullable OffsetAndMetadata committed) {
        String format = committed == null ? FORMAT : committed.metadata().split(" ", -1)[0];
        if (format.matches("open[0-9]+") && !format.equals(FORMAT)) {
            throw new IllegalStateException("the group's offsets have the format " + format
                    + ", and this release reads " + FORMAT + "; run the release that wrote them");
        }
        return new OffsetTracker(committed);
    }

    /** Whether the commit metadata has room for that record too. It holds 2,000 consecutive offsets. */
    synchronized boolean hasRoomFor(long offset) {
        // The deltas have the most digits in total when they are all equal.
        return offset < end
                || open.isEmpty()
                || open.size() * (2 + Math.log10((double) (end - open.first()) / open.size())) < MAX_METADATA_LENGTH;
    }

    synchronized int openCount() {
        return open.size();
    }

    /** Registers the next record, and returns whether it has yet to take effect. */
    synchronized boolean track(long offset) {
        if (offset <= position || (position < 0 && offset < (open.isEmpty() ? end : open.first()))) {
            open.clear(); // the log was truncated or recreated, so these are different records
            end = offset;
            position = -1;
        }
        open.subSet(position, false, offset, false).clear(); // retention has deleted these
        position = offset;
        if (offset >= end) {
            open.add(offset);
            end = offset + 1;
        }
        return open.contains(offset);
    }

    /** What to commit in the transaction that makes the records at {@code offsets} take effect. */
    public synchronized OffsetAndMetadata commitFor(Collection<Long> offsets) {
        NavigableSet<Long> marks = new TreeSet<>(open);
        offsets.forEach(marks::remove);
        marks.add(end);
        StringBuilder metadata = new StringBuilder(FORMAT);
        long last = marks.first();
        for (long mark : marks.tailSet(last, false)) {
            metadata.append(' ').append(mark - last);
            last = mark;
        }
        return new OffsetAndMetadata(marks.first(), metadata.toString());
    }

    synchronized void markCommitted(Collection<Long> offsets) {
        offsets.forEach(open::remove);
    }
}
