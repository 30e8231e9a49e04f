package io.meander.fit;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.BackgroundModel;
import io.meander.fit.Spec.Shape;
import io.meander.fit.descent.ColdStartBaseline;
import io.meander.fit.descent.FitResult;
import io.meander.fit.descent.StaticSceneDetector;
import io.meander.fit.model.Domain;
import io.meander.fit.model.PointAttributes;
import io.meander.fit.model.SolverState;
import io.meander.fit.shape.ShapeModel;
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
    private static final int SINGLE_CURVE_VERSION = 3;

    private static final int FIXED_BYTES = 13 * Integer.BYTES + 3 * Double.BYTES;

    /** A shape is stored as its place in this list. */
    private static final List<Shape> SHAPES = List.of(Shape.DOTS, Shape.CURVE, Shape.DASHES);

    /** Per point: x, y and the potential. */
    private static final int FIELDS = 3;

    /** That of the working figure, which may be zoomed, and have fewer points than were published. */
    private final Domain domain;

    private final Shape shape;
    private final int curves;
    private final ColdStartBaseline baseline;
    private final double w2;

    /** All x, all y, all potentials, then the multipliers. Floats halve a stream's state, and still hold 7 digits. */
    private final float[] values;

    private final PointAttributes attributes;
    private final BitSet inTransit;
    private final StaticSceneDetector staticScene;
    private final @Nullable BackgroundModel background;

    private Checkpoint(
            Domain domain,
            Shape shape,
            int curves,
            ColdStartBaseline baseline,
            double w2,
            float[] values,
            PointAttributes attributes,
            BitSet inTransit,
            StaticSceneDetector staticScene,
            @Nullable BackgroundModel background) {
        this.staticScene = staticScene;
        this.background = background;
        this.inTransit = inTransit;
        this.domain = domain;
        this.shape = shape;
        this.curves = curves;
        this.baseline = baseline;
        this.w2 = w2;
        this.values = values;
        this.attributes = attributes;
    }

    static Checkpoint of(
            Domain domain, Spec spec, FitResult fit, PointAttributes attributes, @Nullable BackgroundModel background) {
        SolverState state = fit.state();
        Sites points = state.points;
        int count = points.count();
        float[] values = new float[FIELDS * count + state.multipliers.length];
        for (int i = 0; i < count; i++) {
            values[i] = (float) points.x[i];
            values[count + i] = (float) points.y[i];
            values[2 * count + i] = (float) (points.potential[i] - points.potential[0]);
        }
        for (int k = 0; k < state.multipliers.length; k++) {
            values[FIELDS * count + k] = (float) state.multipliers[k];
        }
        return new Checkpoint(
                domain,
                spec.shape(),
                spec.curves(),
                fit.baseline(),
                fit.w2(),
                values,
                attributes,
                (BitSet) state.inTransit.clone(),
                fit.staticScene(),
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
    boolean canResume(Spec spec, int size) {
        boolean isSame = spec.shape() == shape && spec.curves() == curves;
        return size == attributes.size() && (isSame || (spec.shape() == Shape.DOTS && size == domain.points()));
    }

    /** The number of points that were fitted. */
    int fittedPoints() {
        return domain.points();
    }

    /** The layout for a figure that suits, stretched to its domain. */
    public SolverState stateFor(ShapeModel model) {
        Domain to = model.domain();
        int count = domain.points();
        Sites points = new Sites(count);
        double scaleX = (double) to.width() / domain.width();
        double scaleY = (double) to.height() / domain.height();
        for (int i = 0; i < count; i++) {
            points.x[i] = to.clampX(values[i] * scaleX);
            points.y[i] = to.clampY(values[count + i] * scaleY);
            points.potential[i] = values[2 * count + i] * scaleX * scaleY;
        }
        SolverState state = new SolverState(model.resampled(points), model.multiplierCount());
        double scale = to.spacing() / domain.spacing();
        if (to.points() == count && values.length == FIELDS * count + state.multipliers.length) {
            for (int k = 0; k < state.multipliers.length; k++) {
                state.multipliers[k] = values[FIELDS * count + k] * scale;
            }
        }
        if (to.points() == count && model.crossesVoids()) {
            state.inTransit.or(inTransit);
        }
        return state;
    }

    public ColdStartBaseline baseline() {
        return baseline;
    }

    StaticSceneDetector staticScene() {
        return staticScene;
    }

    /** The shape where it was. */
    public FitResult resultFor(ShapeModel model, StaticSceneDetector newStillness) {
        return new FitResult(stateFor(model), true, baseline, w2For(model), newStillness);
    }

    /** The last transport distance, stretched to a figure's domain. */
    public double w2For(ShapeModel model) {
        return w2 * model.domain().spacing() / domain.spacing();
    }

    /** What a frame without mass, which has nothing to say on weights and colours, publishes again. */
    PointAttributes attributes() {
        return attributes;
    }

    /** What the density {@code motion} has learnt of the scene. */
    @Nullable
    BackgroundModel background() {
        return background;
    }

    /** A form for storage, which every later release can read. */
    public byte[] toBytes() {
        int words =
                values.length + attributes.masses().length + attributes.colors().length + staticScene.shares().length;
        byte[] flags = inTransit.toByteArray();
        byte[] scene = background == null ? new byte[0] : background.toBytes();
        int fixed = FIXED_BYTES + (curves > 1 ? Integer.BYTES : 0);
        ByteBuffer out = ByteBuffer.allocate(fixed + Float.BYTES * words + flags.length + scene.length);
        out.putInt(curves > 1 ? VERSION : SINGLE_CURVE_VERSION)
                .putInt(domain.width())
                .putInt(domain.height())
                .putInt(domain.points());
        out.putInt(SHAPES.indexOf(shape));
        if (curves > 1) {
            out.putInt(curves);
        }
        out.putDouble(baseline.mismatch()).putDouble(w2);
        putFloats(values, out);
        putFloats(attributes.masses(), out.putInt(attributes.size()));
        out.putInt(attributes.colors().length).asIntBuffer().put(attributes.colors());
        out.position(out.position() + Integer.BYTES * attributes.colors().length);
        out.putInt(flags.length).put(flags).putDouble(baseline.fineError());
        putFloats(staticScene.shares(), out.putInt(staticScene.specHash()).putInt(staticScene.frames()));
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
            float[] values = readFloats(in);
            check(shape >= 0 && shape < SHAPES.size() && values.length >= (long) FIELDS * domain.points());
            PointAttributes attributes = version == 1 ? PointAttributes.none(domain.points()) : look(in);
            boolean mayBeCoarse = SHAPES.get(shape) == Shape.CURVE && domain.points() > 1;
            check(mayBeCoarse ? attributes.size() >= domain.points() : attributes.size() == domain.points());
            check(curves == 1 || (mayBeCoarse && curves > 1 && curves <= domain.points() / 2));
            BitSet inTransit = version == 1 ? new BitSet() : readFlags(in);
            ColdStartBaseline baseline = new ColdStartBaseline(mismatch, version < 3 ? 0 : in.getDouble());
            StaticSceneDetector staticScene = version < 3
                    ? StaticSceneDetector.NONE
                    : new StaticSceneDetector(in.getInt(), in.getInt(), readFloats(in));
            BackgroundModel background = version < 3 || !in.hasRemaining()
                    ? null
                    : BackgroundModel.read(in).orElseThrow(Checkpoint::damaged);
            check(baseline.fineError() >= 0 && !in.hasRemaining());
            return new Checkpoint(
                    domain,
                    SHAPES.get(shape),
                    curves,
                    baseline,
                    w2,
                    values,
                    attributes,
                    inTransit,
                    staticScene,
                    background);
        } catch (BufferUnderflowException e) {
            throw damaged();
        }
    }

    private static PointAttributes look(ByteBuffer in) {
        int size = in.getInt();
        float[] masses = readFloats(in);
        int[] colors = new int[readLength(in)];
        in.asIntBuffer().get(colors);
        in.position(in.position() + Integer.BYTES * colors.length);
        check((masses.length == 0 || masses.length == size) && (colors.length == 0 || colors.length == size));
        return new PointAttributes(size, masses, colors);
    }

    private static BitSet readFlags(ByteBuffer in) {
        int length = in.getInt();
        check(length >= 0 && length <= in.remaining());
        byte[] flags = new byte[length];
        in.get(flags);
        return BitSet.valueOf(flags);
    }

    private static float[] readFloats(ByteBuffer in) {
        float[] floats = new float[readLength(in)];
        in.asFloatBuffer().get(floats);
        in.position(in.position() + Float.BYTES * floats.length);
        for (float value : floats) {
            check(Float.isFinite(value));
        }
        return floats;
    }

    /** The length of an array of four-byte words, all of which are there. */
    private static int readLength(ByteBuffer in) {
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
