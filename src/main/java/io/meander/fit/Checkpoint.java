package io.meander.fit;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.transport.Sites;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/**
 * All that a {@link Fitter} carries from one update to the next. A fitter that is restored from a checkpoint, in any
 * process, goes on exactly as the one that made it would have. Immutable and opaque.
 */
public final class Checkpoint {
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 6 * Integer.BYTES + 2 * Double.BYTES;

    /** Per point: x, y and the potential. */
    private static final int FIELDS = 3;

    private final Domain domain;
    private final boolean isCurve;
    private final double baseline;
    private final double w2;

    /** All x, all y, all potentials, then the multipliers. Floats halve a stream's state, and still hold 7 digits. */
    private final float[] values;

    private Checkpoint(Domain domain, boolean isCurve, double baseline, double w2, float[] values) {
        this.domain = domain;
        this.isCurve = isCurve;
        this.baseline = baseline;
        this.w2 = w2;
        this.values = values;
    }

    static Checkpoint of(Figure figure, Layout layout, double baseline, double w2) {
        Sites points = layout.points;
        int count = points.count();
        float[] values = new float[FIELDS * count + layout.multipliers.length];
        for (int i = 0; i < count; i++) {
            values[i] = (float) points.x[i];
            values[count + i] = (float) points.y[i];
            values[2 * count + i] = (float) (points.potential[i] - points.potential[0]);
        }
        for (int k = 0; k < layout.multipliers.length; k++) {
            values[FIELDS * count + k] = (float) layout.multipliers[k];
        }
        return new Checkpoint(figure.domain(), figure instanceof Curve, baseline, w2, values);
    }

    /** Whether {@code figure} can start from here. Any points are dots, but only a curve's order makes a curve. */
    boolean suits(Figure figure) {
        return figure.domain().points() == domain.points() && (isCurve || !(figure instanceof Curve));
    }

    /** The layout for a figure that suits, stretched to its domain. */
    Layout layoutFor(Figure figure) {
        Domain to = figure.domain();
        Layout layout = new Layout(new Sites(to.points()), figure.multiplierCount());
        Sites points = layout.points;
        int count = points.count();
        double scaleX = (double) to.width() / domain.width();
        double scaleY = (double) to.height() / domain.height();
        for (int i = 0; i < count; i++) {
            points.x[i] = to.clampX(values[i] * scaleX);
            points.y[i] = to.clampY(values[count + i] * scaleY);
            points.potential[i] = values[2 * count + i] * scaleX * scaleY;
        }
        double scale = to.spacing() / domain.spacing();
        boolean hasMultipliers = values.length == FIELDS * count + layout.multipliers.length;
        for (int k = 0; k < layout.multipliers.length; k++) {
            layout.multipliers[k] = hasMultipliers ? values[FIELDS * count + k] * scale : 0;
        }
        return layout;
    }

    /** The {@link Mismatch} that the last cold start reached. */
    double baseline() {
        return baseline;
    }

    double w2() {
        return w2;
    }

    /** A form for storage, which every later release can read. */
    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + Float.BYTES * values.length);
        out.putInt(VERSION).putInt(domain.width()).putInt(domain.height()).putInt(domain.points());
        out.putInt(isCurve ? 1 : 0).putDouble(baseline).putDouble(w2).putInt(values.length);
        out.asFloatBuffer().put(values);
        return out.array();
    }

    /**
     * Reads what {@link #toBytes} wrote.
     *
     * @throws InputException if the bytes are damaged, or come from a later release
     */
    public static Checkpoint fromBytes(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            int version = in.getInt();
            if (version != VERSION) {
                throw new InputException(
                        Code.BAD_STATE,
                        "the checkpoint has format version " + version + ", and this release reads up to " + VERSION);
            }
            Domain domain = new Domain(in.getInt(), in.getInt(), in.getInt());
            boolean isCurve = in.getInt() == 1;
            double baseline = in.getDouble();
            double w2 = in.getDouble();
            int length = in.getInt();
            check(domain.width() > 0 && domain.height() > 0 && domain.points() > 0 && Double.isFinite(baseline + w2));
            check(length >= (long) FIELDS * domain.points() && in.remaining() == (long) Float.BYTES * length);
            float[] values = new float[length];
            in.asFloatBuffer().get(values);
            for (float value : values) {
                check(Float.isFinite(value));
            }
            return new Checkpoint(domain, isCurve, baseline, w2, values);
        } catch (BufferUnderflowException e) {
            throw damaged();
        }
    }

    private static void check(boolean holds) {
        if (!holds) {
            throw damaged();
        }
    }

    private static InputException damaged() {
        return new InputException(Code.BAD_STATE, "the checkpoint is damaged or cut off");
    }
}
