package io.meander.format;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifIFD0Directory;
import io.meander.density.GreyImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** The EXIF orientation, by which cameras store a picture as the sensor saw it and say how to turn it. */
final class Orientation {
    private static final int UPRIGHT = 1;

    private Orientation() {}

    /** {@code stored}, which was decoded from {@code file}, as a viewer shows it. */
    static GreyImage upright(GreyImage stored, byte[] file) {
        int tag = tagOf(file);
        if (tag <= UPRIGHT || tag > 8) {
            return stored;
        }
        boolean transposes = tag >= 5;
        boolean mirrorsColumns = tag == 2 || tag == 3 || tag == 7 || tag == 8;
        boolean mirrorsRows = tag == 3 || tag == 4 || tag == 6 || tag == 7;
        int width = transposes ? stored.height() : stored.width();
        int height = transposes ? stored.width() : stored.height();
        float[] grey = new float[width * height];
        for (int row = 0; row < stored.height(); row++) {
            int v = mirrorsRows ? stored.height() - 1 - row : row;
            for (int column = 0; column < stored.width(); column++) {
                int u = mirrorsColumns ? stored.width() - 1 - column : column;
                grey[transposes ? u * width + v : v * width + u] = stored.at(column, row);
            }
        }
        return GreyImage.of(width, height, grey);
    }

    private static int tagOf(byte[] file) {
        try {
            ExifIFD0Directory exif = ImageMetadataReader.readMetadata(new ByteArrayInputStream(file), file.length)
                    .getFirstDirectoryOfType(ExifIFD0Directory.class);
            Integer tag = exif == null ? null : exif.getInteger(ExifIFD0Directory.TAG_ORIENTATION);
            return tag == null ? UPRIGHT : tag;
        } catch (ImageProcessingException | IOException | RuntimeException e) {
            return UPRIGHT; // viewers too show a picture whose metadata is broken
        }
    }
}
