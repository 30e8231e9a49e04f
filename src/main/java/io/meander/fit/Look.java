package io.meander.fit;

/** The masses and the colours of {@code size} points. Either array is empty if the spec wants none. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
record Look(int size, float[] masses, int[] colors) {
    static Look plain(int size) {
        return new Look(size, new float[0], new int[0]);
    }

    /** Without what {@code spec} does not ask for. */
    Look under(Spec spec) {
        return new Look(
                size, spec.weights() == Spec.Weights.FREE ? masses : new float[0], spec.color() ? colors : new int[0]);
    }
}
