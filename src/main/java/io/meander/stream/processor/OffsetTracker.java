package io.meander.stream.processor;

import java.util.Arrays;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Which records of a partition have taken effect. Its streams advance at their own pace, so one offset cannot say that.
 * A commit names the first record that is still open, and its metadata the other open ones and the end of all that were
 * seen, each as the distance from the one before. Whoever takes over reads from the first, and skips those not named.
 */
public final class OffsetTracker {
    private static final String FORMAT = "open1";

    /** Of the metadata, before one more record. By default a broker takes 4,096. */
    private static final int MAX_METADATA_LENGTH = 4000;

    private final NavigableSet<Long> open = new TreeSet<>();

    /** Every record before this that is not open has taken effect. */
    private long end;

    /** The last record that this owner has read. */
    private long position = -1;

    /** Goes on from a commit, or from the start of the partition. */
    OffsetTracker(@Nullable OffsetAndMetadata committed) {
        if (committed != null) {
            end = committed.offset();
            String[] parts = committed.metadata().split(" ", -1);
            // Any tool can commit any text. Without Meander's own, the offset alone counts.
            boolean isOwn = parts[0].equals(FORMAT)
                    && Arrays.stream(parts).skip(1).allMatch(part -> part.matches("[1-9][0-9]{0,14}"));
            for (int k = 1; k < parts.length && isOwn; k++) {
                open.add(end);
                end += Long.parseLong(parts[k]);
            }
        }
    }

    /** Likewise, but a later release's commit is refused: its offset alone would make updates take effect twice. */
    public static OffsetTracker resume(@Nullable OffsetAndMetadata committed) {
        String format = committed == null ? FORMAT : committed.metadata().split(" ", -1)[0];
        if (format.matches("open[0-9]+") && !format.equals(FORMAT)) {
            throw new IllegalStateException("the group's offsets have the format " + format
                    + ", and this release reads " + FORMAT + "; run the release that wrote them");
        }
        return new OffsetTracker(committed);
    }

    /** Whether a commit could still name that record too. With no gaps between them, there is room for 2,000. */
    synchronized boolean hasRoomFor(long offset) {
        // The distances have the most digits when they are all the same.
        return offset < end
                || open.isEmpty()
                || open.size() * (2 + Math.log10((double) (end - open.first()) / open.size())) < MAX_METADATA_LENGTH;
    }

    synchronized int openCount() {
        return open.size();
    }

    /** Notes the next record, and tells whether it has yet to take effect. */
    synchronized boolean track(long offset) {
        if (offset <= position || (position < 0 && offset < (open.isEmpty() ? end : open.first()))) {
            open.clear(); // the consumer had to go back: the log was cut or made anew, and these are other records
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

    /** Notes that the transaction has been committed. */
    synchronized void markCommitted(Collection<Long> offsets) {
        offsets.forEach(open::remove);
    }
}
