package io.meander.density;

/** What an image file holds: a grid of pixels that has mass, and a colour everywhere. Immutable. */
public sealed interface Picture permits GreyImage, ColorImage, MassImage {
    int width();

    int height();

    /** The density in which black weighs 1 and white nothing, or a raster's values as they stand. */
    Density darkness();

    /** The density in which white weighs 1 and black nothing, or a raster's values as they stand. */
    Density lightness();

    /** One pixel's colour in sRGB, laid on white, as 0xRRGGBB. */
    int rgb(int column, int row);
}
