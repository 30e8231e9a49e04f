package io.meander.density;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All events so far, in a fixed amount of memory. Events in one square cell form a heap: their mass, at their centre of
 * mass. The cells are the smallest, of a side that is a power of two, of which the events occupy at most {@link
 * #CAPACITY}. That depends on where the events are and not on their order, and neither does their decay. Immutable.
 */
public final class Tally {
    /** More make every stored state larger. Fewer make a city's cells as wide as the usual kernel. */
    public static final int CAPACITY = 16_384;

    /** The length of {@link #toBytes}, however many events there were. */
    public static final int BYTES = 2 * Integer.BYTES + Double.BYTES + CAPACITY * 3 * Double.BYTES;

    /** The exponent of the smallest side, which in degrees is a decimetre. */
    private static final int FINEST = -20;

    public static final Tally EMPTY = new Tally(FINEST, Double.NEGATIVE_INFINITY, List.of());

    private static final Comparator<Event> CANONICAL = Comparator.comparingDouble(Event::x)
            .thenComparingDouble(Event::y)
            .thenComparingDouble(Event::time)
            .thenComparingDouble(Event::weight);

    private final int level;
    private final double newest;
    private final List<Heap> heaps;

    /** The events of one cell. Their mass is as of the newest event of all. */
    public record Heap(double x, double y, double mass) {
        private Heap merge(Heap other) {
            double sum = mass + other.mass;
            double share = sum > 0 ? other.mass / sum : 0;
            return new Heap(between(x, other.x, share), between(y, other.y, share), sum);
        }

        /** Rounding must not carry a heap past an event on the edge of its cell, and so into the next. */
        private static double between(double from, double to, double share) {
            return Math.max(Math.min(from, to), Math.min(Math.max(from, to), from + share * (to - from)));
        }
    }

    private record Cell(long column, long row) {}

    private Tally(int level, double newest, List<Heap> heaps) {
        this.level = level;
        this.newest = newest;
        this.heaps = heaps;
    }

    /** With {@code events} too. All mass halves in every {@code halfLife} of event time, which may be infinite. */
    public Tally plus(Collection<Event> events, double halfLife) {
        List<Event> counted =
                events.stream().filter(e -> e.weight() > 0).sorted(CANONICAL).toList();
        double now = counted.stream().mapToDouble(Event::time).reduce(newest, Math::max);
        List<Heap> all = new ArrayList<>(heaps.size() + counted.size());
        double kept = Math.pow(0.5, (now - newest) / halfLife);
        for (Heap heap : heaps) {
            all.add(new Heap(heap.x, heap.y, kept * heap.mass));
        }
        for (Event event : counted) {
            all.add(new Heap(event.x(), event.y(), event.weight() * Math.pow(0.5, (now - event.time()) / halfLife)));
        }
        int coarser = level;
        all = merged(all, coarser);
        while (all.size() > CAPACITY) {
            all = merged(all, ++coarser);
        }
        return new Tally(coarser, now, List.copyOf(all));
    }

    /** The same masses by a clock that has been reset, so that the newest event is dated {@code time}. */
    public Tally redated(double time) {
        return isEmpty() ? this : new Tally(level, time, heaps);
    }

    private static List<Heap> merged(List<Heap> heaps, int level) {
        Map<Cell, Integer> places = new HashMap<>();
        List<Heap> merged = new ArrayList<>();
        for (Heap heap : heaps) {
            Cell cell = new Cell(index(heap.x, level), index(heap.y, level));
            Integer place = places.putIfAbsent(cell, merged.size());
            if (place == null) {
                merged.add(heap);
            } else {
                merged.set(place, merged.get(place).merge(heap));
            }
        }
        return merged;
    }

    private static long index(double coordinate, int level) {
        return (long) Math.floor(Math.scalb(coordinate, -level));
    }

    public List<Heap> heaps() {
        return heaps;
    }

    public boolean isEmpty() {
        return heaps.isEmpty();
    }

    /** The time of the newest event, in seconds since 1970. Minus infinity if there is none. */
    public double newest() {
        return newest;
    }

    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(BYTES).putInt(level).putInt(heaps.size());
        out.putDouble(newest);
        heaps.forEach(heap -> out.putDouble(heap.x).putDouble(heap.y).putDouble(heap.mass));
        return out.array();
    }

    /** Throws an {@link InputException} unless {@link #toBytes} wrote these. Whoever stores them keeps their version. */
    public static Tally fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int count = bytes.length == BYTES ? in.getInt(Integer.BYTES) : -1;
        if (count < 0 || count > CAPACITY) {
            throw damaged();
        }
        int level = in.getInt();
        double newest = in.position(2 * Integer.BYTES).getDouble();
        List<Heap> heaps = new ArrayList<>(count);
        while (heaps.size() < count) {
            heaps.add(new Heap(in.getDouble(), in.getDouble(), in.getDouble()));
        }
        boolean isSound =
                heaps.stream().allMatch(heap -> Double.isFinite(heap.x + heap.y + heap.mass) && heap.mass >= 0);
        if (!isSound || level < FINEST || level > Double.MAX_EXPONENT || (count > 0 && !Double.isFinite(newest))) {
            throw damaged();
        }
        return new Tally(level, newest, List.copyOf(heaps));
    }

    private static InputException damaged() {
        return new InputException(Code.BAD_STATE, "its events are damaged");
    }
}
