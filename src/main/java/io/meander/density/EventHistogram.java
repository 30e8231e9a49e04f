package io.meander.density;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A sparse two-dimensional histogram of events with exponential decay, in a fixed amount of memory. The events in one
 * square cell form a bin, which holds their mass and their centre of mass. The cell's side is the smallest power of two
 * with which there are at most {@link #CAPACITY} bins. The order of the events affects neither that nor the decay.
 * Immutable.
 */
public final class EventHistogram {
    /** The maximum number of bins. More enlarge each stored state; fewer make a city's cells as wide as the kernel. */
    static final int CAPACITY = 16_384;

    /** The length of {@link #toBytes}, however many events there were. */
    public static final int BYTES = 2 * Integer.BYTES + Double.BYTES + CAPACITY * 3 * Double.BYTES;

    /** The base-2 logarithm of the smallest cell's side. In degrees, that side is about 10 cm. */
    private static final int MIN_LEVEL = -20;

    public static final EventHistogram EMPTY = new EventHistogram(MIN_LEVEL, Double.NEGATIVE_INFINITY, List.of());

    private static final Comparator<PointEvent> CANONICAL_ORDER = Comparator.comparingDouble(PointEvent::x)
            .thenComparingDouble(PointEvent::y)
            .thenComparingDouble(PointEvent::time)
            .thenComparingDouble(PointEvent::weight);

    private final int level;
    private final double newest;
    private final List<EventBin> bins;

    /** The events of one cell. Their mass is decayed to the time of the histogram's newest event. */
    public record EventBin(double x, double y, double mass) {
        private EventBin merge(EventBin other) {
            double sum = mass + other.mass;
            double share = sum > 0 ? other.mass / sum : 0;
            return new EventBin(interpolate(x, other.x, share), interpolate(y, other.y, share), sum);
        }

        /** Clamped, so that rounding cannot move a bin past an event on its cell's border, into the next cell. */
        private static double interpolate(double from, double to, double share) {
            return Math.max(Math.min(from, to), Math.min(Math.max(from, to), from + share * (to - from)));
        }
    }

    private record BinKey(long column, long row) {}

    private EventHistogram(int level, double newest, List<EventBin> bins) {
        this.level = level;
        this.newest = newest;
        this.bins = bins;
    }

    /** A copy with {@code events} added. Mass halves in each {@code halfLife} of event time, which may be infinite. */
    public EventHistogram plus(Collection<PointEvent> events, double halfLife) {
        List<PointEvent> counted = events.stream()
                .filter(e -> e.weight() > 0)
                .sorted(CANONICAL_ORDER)
                .toList();
        double now = counted.stream().mapToDouble(PointEvent::time).reduce(newest, Math::max);
        Collection<EventBin> all = new ArrayList<>(bins.size() + counted.size());
        double kept = Math.pow(0.5, (now - newest) / halfLife);
        for (EventBin bin : bins) {
            all.add(new EventBin(bin.x, bin.y, kept * bin.mass));
        }
        for (PointEvent event : counted) {
            double decay = Math.pow(0.5, (now - event.time()) / halfLife);
            all.add(new EventBin(event.x(), event.y(), event.weight() * decay));
        }
        int coarser = level;
        all = mergeByCell(all, coarser);
        while (all.size() > CAPACITY) {
            all = mergeByCell(all, ++coarser);
        }
        return new EventHistogram(coarser, now, List.copyOf(all));
    }

    /** The same masses with the newest event dated {@code time}, for when the stream's clock is reset. */
    public EventHistogram withNewestTime(double time) {
        return isEmpty() ? this : new EventHistogram(level, time, bins);
    }

    private static Collection<EventBin> mergeByCell(Collection<EventBin> bins, int level) {
        Map<BinKey, EventBin> merged = new LinkedHashMap<>();
        for (EventBin bin : bins) {
            merged.merge(new BinKey(cellIndex(bin.x, level), cellIndex(bin.y, level)), bin, EventBin::merge);
        }
        return merged.values();
    }

    private static long cellIndex(double coordinate, int level) {
        return (long) Math.floor(Math.scalb(coordinate, -level));
    }

    public List<EventBin> bins() {
        return bins;
    }

    public boolean isEmpty() {
        return bins.isEmpty();
    }

    /** The time of the newest event, in seconds since 1970. Minus infinity if there is none. */
    public double newest() {
        return newest;
    }

    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(BYTES);
        out.putInt(level).putInt(bins.size()).putDouble(newest);
        bins.forEach(bin -> out.putDouble(bin.x).putDouble(bin.y).putDouble(bin.mass));
        return out.array();
    }

    /** Reads what {@link #toBytes} wrote, or throws {@link InputException}. The caller stores the format's version. */
    public static EventHistogram fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int count = bytes.length == BYTES ? in.getInt(Integer.BYTES) : -1;
        if (count < 0 || count > CAPACITY) {
            throw damaged();
        }
        int level = in.getInt();
        double newest = in.position(2 * Integer.BYTES).getDouble();
        List<EventBin> bins = new ArrayList<>(count);
        while (bins.size() < count) {
            bins.add(new EventBin(in.getDouble(), in.getDouble(), in.getDouble()));
        }
        boolean isValid = bins.stream().allMatch(bin -> Double.isFinite(bin.x + bin.y + bin.mass) && bin.mass >= 0);
        if (!isValid || level < MIN_LEVEL || level > Double.MAX_EXPONENT || (count > 0 && !Double.isFinite(newest))) {
            throw damaged();
        }
        return new EventHistogram(level, newest, List.copyOf(bins));
    }

    private static InputException damaged() {
        return new InputException(Code.BAD_STATE, "its events are damaged");
    }
}
