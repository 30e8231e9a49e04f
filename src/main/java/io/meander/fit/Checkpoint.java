package io.meander.fit;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.BackgroundModel;
import io.meander.fit.Spec.Shape;
import io.meander.fit.descent.ColdStartBaseline;
import io.meander.fit.descent.StaticSceneDetector;
import io.meander.fit.descent.StoredFit;
import io.meander.fit.model.Domain;
import io.meander.fit.model.PointAttributes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state that a {@link Fitter} keeps from one update to the next. A fitter that is {@linkplain Fitter#restore
 * restored} from it, in any process, continues exactly as the one that made it would have, given the same {@link Spec}:
 * a checkpoint does not hold the spec. Immutable and opaque.
 */
public final class Checkpoint {
    /**
     * The latest format. Version 2 is version 1 followed by the published size, the masses, the colours and the transit
     * flags. Version 3 appends the baseline's fine-scale error, the {@link StaticSceneDetector}, and the background
     * model if there is one. Version 4 inserts the number of curves after the shape.
     */
    private static final int VERSION = 4;

    /** Written unless there are several curves, so that the release before can read it after a rollback. */
    private static final int SINGLE_CURVE_VERSION = 3;

    private static final int FIXED_BYTES = 13 * Integer.BYTES + 3 * Double.BYTES;

    /** A shape is stored as its index in this list, so the order must not change. */
    private static final List<Shape> SHAPES = List.of(Shape.DOTS, Shape.CURVE, Shape.DASHES);

    private final Shape shape;
    private final int curves;
    final StoredFit fit;

    /** The masses and colours that were published. An input without mass publishes them again. */
    final PointAttributes attributes;

    /** The background that the density {@code motion} has learnt, or null under any other density. */
    final @Nullable BackgroundModel background;

    Checkpoint(
            Shape shape, int curves, StoredFit fit, PointAttributes attributes, @Nullable BackgroundModel background) {
        this.shape = shape;
        this.curves = curves;
        this.fit = fit;
        this.attributes = attributes;
        this.background = background;
    }

    /** Whether a fit of {@code size} points can start warm. Only dots ignore the order, and can follow any shape. */
    boolean canResume(Spec spec, int size) {
        boolean isSame = spec.shape() == shape && spec.curves() == curves;
        return size == attributes.size() && (isSame || (spec.shape() == Shape.DOTS && size == fittedPoints()));
    }

    /** The number of points that were fitted, which for a coarsened curve is less than the number published. */
    int fittedPoints() {
        return fit.domain().points();
    }

    /** Serializes the checkpoint, in a format that every later release can read. */
    public byte[] toBytes() {
        Domain domain = fit.domain();
        StaticSceneDetector staticScene = fit.staticScene();
        int[] colors = attributes.colors();
        int words = fit.values().length + attributes.masses().length + colors.length + staticScene.shares().length;
        byte[] flags = fit.inTransit().toByteArray();
        byte[] scene = background == null ? new byte[0] : background.toBytes();
        int fixed = FIXED_BYTES + (curves > 1 ? Integer.BYTES : 0);
        ByteBuffer out = ByteBuffer.allocate(fixed + Float.BYTES * words + flags.length + scene.length);
        out.putInt(curves > 1 ? VERSION : SINGLE_CURVE_VERSION);
        out.putInt(domain.width()).putInt(domain.height()).putInt(domain.points());
        out.putInt(SHAPES.indexOf(shape));
        if (curves > 1) {
            out.putInt(curves);
        }
        out.putDouble(fit.baseline().mismatch()).putDouble(fit.w2());
        putFloats(fit.values(), out);
        putFloats(attributes.masses(), out.putInt(attributes.size()));
        out.putInt(colors.length).asIntBuffer().put(colors);
        out.position(out.position() + Integer.BYTES * colors.length);
        out.putInt(flags.length).put(flags).putDouble(fit.baseline().fineError());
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
     * @throws InputException with {@code BAD_STATE} if the bytes are damaged, or come from a later release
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
            check(shape >= 0 && shape < SHAPES.size() && values.length >= (long) StoredFit.FIELDS * domain.points());
            PointAttributes attributes = version == 1 ? PointAttributes.none(domain.points()) : readAttributes(in);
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
            StoredFit fit = new StoredFit(domain, values, inTransit, baseline, w2, staticScene);
            return new Checkpoint(SHAPES.get(shape), curves, fit, attributes, background);
        } catch (BufferUnderflowException e) {
            throw damaged();
        }
    }

    private static PointAttributes readAttributes(ByteBuffer in) {
        int size = in.getInt();
        float[] masses = readFloats(in);
        int[] colors = new int[readLength(in, Integer.BYTES)];
        in.asIntBuffer().get(colors);
        in.position(in.position() + Integer.BYTES * colors.length);
        check((masses.length == 0 || masses.length == size) && (colors.length == 0 || colors.length == size));
        return new PointAttributes(size, masses, colors);
    }

    private static BitSet readFlags(ByteBuffer in) {
        byte[] flags = new byte[readLength(in, 1)];
        in.get(flags);
        return BitSet.valueOf(flags);
    }

    private static float[] readFloats(ByteBuffer in) {
        float[] floats = new float[readLength(in, Float.BYTES)];
        in.asFloatBuffer().get(floats);
        in.position(in.position() + Float.BYTES * floats.length);
        for (float value : floats) {
            check(Float.isFinite(value));
        }
        return floats;
    }

    /** Reads the length of an array, and checks that so many elements remain. */
    private static int readLength(ByteBuffer in, int elementBytes) {
        int length = in.getInt();
        check(length >= 0 && length <= in.remaining() / elementBytes);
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
