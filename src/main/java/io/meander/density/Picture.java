package io.meander.density;

/** What an image file holds: a grid of pixels that has mass, and a colour everywhere. Immutable. */
public sealed interface Picture permits GreyImage {
    int width();

    int height();

    /** The density in which black weighs 1 and white nothing. */
    Density darkness();

    /** The density in which white weighs 1 and black nothing. */
    Density lightness();

    /** One pixel's colour in sRGB, laid on white, as 0xRRGGBB. */
    int rgb(int column, int row);
}
