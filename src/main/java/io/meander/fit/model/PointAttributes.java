package io.meander.fit.model;

import io.meander.fit.Spec;

/** The masses and the colours of {@code size} points. Either array is empty if the spec wants none. */
@SuppressWarnings("ArrayRecordComponent")
public // never compared, and too large to copy
record PointAttributes(int size, float[] masses, int[] colors) {
    public static PointAttributes none(int size) {
        return new PointAttributes(size, new float[0], new int[0]);
    }

    /** Without what {@code spec} does not ask for. */
    public PointAttributes retain(Spec spec) {
        return new PointAttributes(
                size, spec.weights() == Spec.Weights.FREE ? masses : new float[0], spec.color() ? colors : new int[0]);
    }
}
