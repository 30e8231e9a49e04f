package io.meander.density;

/** A raster of measurements, such as rainfall. Its values are both its darkness and its lightness. Immutable. */
record MassImage(Density density) implements Picture {

    @Override
    public int width() {
        return density.width();
    }

    @Override
    public int height() {
        return density.height();
    }

    @Override
    public Density darkness() {
        return density;
    }

    @Override
    public Density lightness() {
        return density;
    }

    /** From white for no mass to black for the most. */
    @Override
    public int rgb(int column, int row) {
        return 0x010101 * (int) Math.round(255 * (1 - density.at(column, row) / density.fullTone));
    }
}
