package io.meander.fit;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Background;
import io.meander.fit.Spec.Shape;
import io.meander.transport.Sites;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Fitter} carries from one update to the next. A fitter that is restored from a checkpoint, in any
 * process, goes on exactly as the one that made it would have. Immutable and opaque.
 */
public final class Checkpoint {
    /**
     * Version 2 is version 1 followed by the published size, the masses, the colours and the transit flags. Version 3 goes
     * on with the baseline's grain, the stillness, and the background if there is one. Version 4 has the number of curves
     * after the shape.
     */
    private static final int VERSION = 4;

    /** What is written unless there are several curves, so that the release before can take a stream back. */
    private static final int USUAL_VERSION = 3;

    private static final int FIXED_BYTES = 13 * Integer.BYTES + 3 * Double.BYTES;

    /** A shape is stored as its place in this list. */
    private static final List<Shape> SHAPES = List.of(Shape.DOTS, Shape.CURVE, Shape.DASHES);

    /** Per point: x, y and the potential. */
    private static final int FIELDS = 3;

    /** That of the working figure, which may be zoomed, and have fewer points than were published. */
    private final Domain domain;

    private final Shape shape;
    private final int curves;
    private final Baseline baseline;
    private final double w2;

    /** All x, all y, all potentials, then the multipliers. Floats halve a stream's state, and still hold 7 digits. */
    private final float[] values;

    private final Look look;
    private final BitSet inTransit;
    private final Stillness stillness;
    private final @Nullable Background background;

    private Checkpoint(
            Domain domain,
            Shape shape,
            int curves,
            Baseline baseline,
            double w2,
            float[] values,
            Look look,
            BitSet inTransit,
            Stillness stillness,
            @Nullable Background background) {
        this.stillness = stillness;
        this.background = background;
        this.inTransit = inTransit;
        this.domain = domain;
        this.shape = shape;
        this.curves = curves;
        this.baseline = baseline;
        this.w2 = w2;
        this.values = values;
        this.look = look;
    }

    static Checkpoint of(Domain domain, Spec spec, Fit fit, Look look, @Nullable Background background) {
        Layout layout = fit.layout();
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
        return new Checkpoint(
                domain,
                spec.shape(),
                spec.curves(),
                fit.baseline(),
                fit.w2(),
                values,
                look,
                (BitSet) layout.inTransit.clone(),
                fit.stillness(),
                background);
    }

    /** What is published from points that are rounded so does not twitch when a later update merely holds them. */
    static void roundAsStored(Sites points) {
        for (int i = 0; i < points.count(); i++) {
            points.x[i] = (float) points.x[i];
            points.y[i] = (float) points.y[i];
        }
    }

    /** Whether {@code size} points of a shape can start from here. Any points are dots, but order makes the others. */
    boolean suits(Spec spec, int size) {
        boolean isSame = spec.shape() == shape && spec.curves() == curves;
        return size == look.size() && (isSame || (spec.shape() == Shape.DOTS && size == domain.points()));
    }

    /** The number of points that were fitted. */
    int count() {
        return domain.points();
    }

    /** The layout for a figure that suits, stretched to its domain. */
    Layout layoutFor(Figure figure) {
        Domain to = figure.domain();
        int count = domain.points();
        Sites points = new Sites(count);
        double scaleX = (double) to.width() / domain.width();
        double scaleY = (double) to.height() / domain.height();
        for (int i = 0; i < count; i++) {
            points.x[i] = to.clampX(values[i] * scaleX);
            points.y[i] = to.clampY(values[count + i] * scaleY);
            points.potential[i] = values[2 * count + i] * scaleX * scaleY;
        }
        Layout layout = new Layout(figure.resampled(points), figure.multiplierCount());
        double scale = to.spacing() / domain.spacing();
        if (to.points() == count && values.length == FIELDS * count + layout.multipliers.length) {
            for (int k = 0; k < layout.multipliers.length; k++) {
                layout.multipliers[k] = values[FIELDS * count + k] * scale;
            }
        }
        if (to.points() == count && figure.crossesVoids()) {
            layout.inTransit.or(inTransit);
        }
        return layout;
    }

    Baseline baseline() {
        return baseline;
    }

    Stillness stillness() {
        return stillness;
    }

    /** The shape where it was. */
    Fit heldOn(Figure figure, Stillness newStillness) {
        return new Fit(layoutFor(figure), true, baseline, w2On(figure), newStillness);
    }

    /** The last transport distance, stretched to a figure's domain. */
    double w2On(Figure figure) {
        return w2 * figure.domain().spacing() / domain.spacing();
    }

    /** What a frame without mass, which has nothing to say on weights and colours, publishes again. */
    Look look() {
        return look;
    }

    /** What the density {@code motion} has learnt of the scene. */
    @Nullable
    Background background() {
        return background;
    }

    /** A form for storage, which every later release can read. */
    public byte[] toBytes() {
        int words = values.length + look.masses().length + look.colors().length + stillness.shares().length;
        byte[] flags = inTransit.toByteArray();
        byte[] scene = background == null ? new byte[0] : background.toBytes();
        int fixed = FIXED_BYTES + (curves > 1 ? Integer.BYTES : 0);
        ByteBuffer out = ByteBuffer.allocate(fixed + Float.BYTES * words + flags.length + scene.length);
        out.putInt(curves > 1 ? VERSION : USUAL_VERSION)
                .putInt(domain.width())
                .putInt(domain.height())
                .putInt(domain.points());
        out.putInt(SHAPES.indexOf(shape));
        if (curves > 1) {
            out.putInt(curves);
        }
        out.putDouble(baseline.mismatch()).putDouble(w2);
        putFloats(values, out);
        putFloats(look.masses(), out.putInt(look.size()));
        out.putInt(look.colors().length).asIntBuffer().put(look.colors());
        out.position(out.position() + Integer.BYTES * look.colors().length);
        out.putInt(flags.length).put(flags).putDouble(baseline.grain());
        putFloats(stillness.shares(), out.putInt(stillness.brief()).putInt(stillness.frames()));
        return out.put(scene).array();
    }

    private static void putFloats(float[] floats, ByteBuffer out) {
        out.putInt(floats.length).asFloatBuffer().put(floats);
        out.position(out.position() + Float.BYTES * floats.length);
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
            if (version < 1 || version > VERSION) {
                throw new InputException(
                        Code.BAD_STATE,
                        "the checkpoint has format version " + version + ", and this release reads up to " + VERSION);
            }
            Domain domain = new Domain(in.getInt(), in.getInt(), in.getInt());
            int shape = in.getInt();
            int curves = version < 4 ? 1 : in.getInt();
            double mismatch = in.getDouble();
            double w2 = in.getDouble();
            check(domain.width() > 0 && domain.height() > 0 && domain.points() > 0 && Double.isFinite(mismatch + w2));
            float[] values = floats(in);
            check(shape >= 0 && shape < SHAPES.size() && values.length >= (long) FIELDS * domain.points());
            Look look = version == 1 ? Look.plain(domain.points()) : look(in);
            boolean mayBeCoarse = SHAPES.get(shape) == Shape.CURVE && domain.points() > 1;
            check(mayBeCoarse ? look.size() >= domain.points() : look.size() == domain.points());
            check(curves == 1 || (mayBeCoarse && curves > 1 && curves <= domain.points() / 2));
            BitSet inTransit = version == 1 ? new BitSet() : flags(in);
            Baseline baseline = new Baseline(mismatch, version < 3 ? 0 : in.getDouble());
            Stillness stillness = version < 3 ? Stillness.NONE : new Stillness(in.getInt(), in.getInt(), floats(in));
            Background background = version < 3 || !in.hasRemaining()
                    ? null
                    : Background.read(in).orElseThrow(Checkpoint::damaged);
            check(baseline.grain() >= 0 && !in.hasRemaining());
            return new Checkpoint(
                    domain, SHAPES.get(shape), curves, baseline, w2, values, look, inTransit, stillness, background);
        } catch (BufferUnderflowException e) {
            throw damaged();
        }
    }

    private static Look look(ByteBuffer in) {
        int size = in.getInt();
        float[] masses = floats(in);
        int[] colors = new int[length(in)];
        in.asIntBuffer().get(colors);
        in.position(in.position() + Integer.BYTES * colors.length);
        check((masses.length == 0 || masses.length == size) && (colors.length == 0 || colors.length == size));
        return new Look(size, masses, colors);
    }

    private static BitSet flags(ByteBuffer in) {
        int length = in.getInt();
        check(length >= 0 && length <= in.remaining());
        byte[] flags = new byte[length];
        in.get(flags);
        return BitSet.valueOf(flags);
    }

    private static float[] floats(ByteBuffer in) {
        float[] floats = new float[length(in)];
        in.asFloatBuffer().get(floats);
        in.position(in.position() + Float.BYTES * floats.length);
        for (float value : floats) {
            check(Float.isFinite(value));
        }
        return floats;
    }

    /** The length of an array of four-byte words, all of which are there. */
    private static int length(ByteBuffer in) {
        int length = in.getInt();
        check(length >= 0 && length <= in.remaining() / Float.BYTES);
        return length;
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
