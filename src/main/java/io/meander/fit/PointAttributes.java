package io.meander.fit;

/** The masses and the colours of {@code size} points. Either array is empty if the spec wants none. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
record PointAttributes(int size, float[] masses, int[] colors) {
    static PointAttributes none(int size) {
        return new PointAttributes(size, new float[0], new int[0]);
    }

    /** Without what {@code spec} does not ask for. */
    PointAttributes retain(Spec spec) {
        return new PointAttributes(
                size, spec.weights() == Spec.Weights.FREE ? masses : new float[0], spec.color() ? colors : new int[0]);
    }
}
