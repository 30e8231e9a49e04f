package io.meander.format.mri;

import io.meander.format.image.PngEncoder;
import io.meander.mri.SliceImage;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;

/** Writes a slice's grey levels unchanged, as a PNG of 8 or 16 bits. */
final class SlicePng {
    private SlicePng() {}

    static byte[] write(SliceImage slice) {
        int type = slice.maxLevel() > 255 ? BufferedImage.TYPE_USHORT_GRAY : BufferedImage.TYPE_BYTE_GRAY;
        BufferedImage image = new BufferedImage(slice.width(), slice.height(), type);
        WritableRaster raster = image.getRaster();
        for (int row = 0; row < slice.height(); row++) {
            for (int column = 0; column < slice.width(); column++) {
                raster.setSample(column, row, 0, slice.level(column, row));
            }
        }
        return PngEncoder.encode(image);
    }
}
