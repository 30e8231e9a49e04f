package io.meander.density;

/** A decoded image: a grid of pixels, each with a mass and a colour. Immutable. */
public sealed interface Picture permits GreyImage, ColorImage, MassImage {
    int width();

    int height();

    /** The density in which black weighs 1 and white 0. A raster of measurements gives its values. */
    Density darkness();

    /** The density in which white weighs 1 and black 0. A raster of measurements gives its values. */
    Density lightness();

    /** One pixel's colour in sRGB, laid on white, as 0xRRGGBB. */
    int rgb(int column, int row);
}
