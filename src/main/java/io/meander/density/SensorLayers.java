package io.meander.density;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The latest readings of each sensor source as a grid (layer), in the order of first appearance. Immutable. */
public record SensorLayers(Map<String, Density> bySource) {
    public static final SensorLayers EMPTY = new SensorLayers(Map.of());

    public SensorLayers {
        bySource = Collections.unmodifiableMap(bySource);
    }

    public boolean isEmpty() {
        return bySource.isEmpty();
    }

    /** The cells of all layers together. */
    public long cells() {
        return bySource.values().stream().mapToLong(SensorLayers::cells).sum();
    }

    private static int cells(Density layer) {
        return layer.width() * layer.height();
    }

    /** A copy in which {@code layer} replaces the source's layer. */
    public SensorLayers with(String source, Density layer) {
        Map<String, Density> all = new LinkedHashMap<>(bySource);
        all.put(source, layer);
        return new SensorLayers(all);
    }

    /** A copy in which {@code patch} overwrites part of the source's layer, which must exist and contain it. */
    public SensorLayers withPatch(String source, Density patch, int left, int top) {
        Density layer = bySource.getOrDefault(source, patch);
        float[] mass = layer.mass.clone();
        for (int row = 0; row < patch.height(); row++) {
            int to = (top + row) * layer.width() + left;
            System.arraycopy(patch.mass, row * patch.width(), mass, to, patch.width());
        }
        return with(source, new Density(layer.width(), layer.height(), mass));
    }

    /** The sum of all layers, on the grid of the one with the most cells. There must be at least one layer. */
    public Density sum() {
        Density finest = Collections.max(bySource.values(), Comparator.comparingInt(SensorLayers::cells));
        DensityAccumulator sum = new DensityAccumulator(finest.width(), finest.height());
        bySource.values().forEach(sum::add);
        return sum.toDensity();
    }

    /** For each layer: the source's name after its length, the width, the height, and the values as floats. */
    public byte[] toBytes() {
        long names = bySource.keySet().stream()
                .mapToLong(name -> 3L * Integer.BYTES + name.getBytes(UTF_8).length)
                .sum();
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(names + Float.BYTES * cells()));
        bySource.forEach((source, layer) -> {
            byte[] name = source.getBytes(UTF_8);
            out.putInt(name.length).put(name).putInt(layer.width()).putInt(layer.height());
            out.asFloatBuffer().put(layer.mass);
            out.position(out.position() + Float.BYTES * cells(layer));
        });
        return out.array();
    }

    /** Reads what {@link #toBytes} wrote, or throws {@link InputException}. The caller stores the format's version. */
    public static SensorLayers fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        Map<String, Density> all = new LinkedHashMap<>();
        try {
            while (in.hasRemaining()) {
                byte[] name = new byte[checkedCount(in.getInt(), in.remaining())];
                int width = in.get(name).getInt();
                int height = in.getInt();
                float[] mass = new float[checkedCount((long) width * height, in.remaining() / Float.BYTES)];
                in.asFloatBuffer().get(mass);
                in.position(in.position() + Float.BYTES * mass.length);
                all.put(new String(name, UTF_8), Density.of(width, height, mass));
            }
        } catch (BufferUnderflowException | InputException e) {
            throw new InputException(Code.BAD_STATE, "its grids are damaged");
        }
        return new SensorLayers(all);
    }

    private static int checkedCount(long claimed, int max) {
        if (claimed < 0 || claimed > max) {
            throw new BufferUnderflowException();
        }
        return (int) claimed;
    }
}
