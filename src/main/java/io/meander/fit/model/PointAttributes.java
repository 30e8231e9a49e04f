package io.meander.fit.model;

/** The masses and colours of {@code size} points. Either array is empty if the spec asks for none. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record PointAttributes(int size, float[] masses, int[] colors) {
    public static PointAttributes none(int size) {
        return new PointAttributes(size, new float[0], new int[0]);
    }

    public double totalMass() {
        double sum = 0;
        for (float mass : masses) {
            sum += mass;
        }
        return sum;
    }

    /** Drops the masses or the colours, unless they are still wanted. */
    public PointAttributes retain(boolean keepsMasses, boolean keepsColors) {
        return new PointAttributes(size, keepsMasses ? masses : new float[0], keepsColors ? colors : new int[0]);
    }
}
