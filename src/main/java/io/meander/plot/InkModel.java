package io.meander.plot;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;

/** How ink colours (0xRRGGBB) act on the background: dark ink subtracts from white, and light ink adds to black. */
public enum InkModel {
    DARK,
    LIGHT;

    static final int CHANNELS = 3;

    /** The strength of the weakest saturated ink, such as yellow on white. Paler colours count as this strong. */
    private static final double MIN_STRENGTH = 1.0 / CHANNELS;

    /** The tone for a shape that a stream keeps during a frame without mass: pale, but visible. */
    private static final double BLANK_FRAME_TONE = 0.1;

    public static InkModel of(Trajectory trajectory) {
        return trajectory.spec().density() == Spec.Attraction.LIGHT ? LIGHT : DARK;
    }

    /** The area of black or white ink that a point stands for, in square pixels. */
    static double area(Trajectory trajectory, int point) {
        double tone = trajectory.meanTone() > 0 ? trajectory.meanTone() : BLANK_FRAME_TONE;
        return trajectory.weight(point) * tone * trajectory.width() * trajectory.height();
    }

    /** Red, green or blue, from 0 to 1. */
    static double level(int color, int channel) {
        return (color >> (8 * (CHANNELS - 1 - channel)) & 255) / 255.0;
    }

    /** The colour of the paper. */
    public int background() {
        return this == DARK ? 0xFFFFFF : 0;
    }

    /** How far a colour differs from the background in one channel, from 0 to 1. */
    double effect(int color, int channel) {
        return level(color ^ background(), channel);
    }

    /** The mean {@link #effect} over the channels. A weak ink needs more area for the same tone. */
    double strength(int color) {
        return Math.max(MIN_STRENGTH, (effect(color, 0) + effect(color, 1) + effect(color, 2)) / CHANNELS);
    }
}
