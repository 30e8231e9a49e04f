package io.meander.format.image;

import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.imaging.jpeg.JpegProcessingException;
import com.drew.lang.ByteArrayReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import io.meander.density.ImageOrientation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** The EXIF orientation, by which cameras store a picture as the sensor saw it and say how to turn it. */
final class ExifOrientation {
    private ExifOrientation() {}

    /** What sets a picture with the orientation {@code tag} upright. */
    static ImageOrientation fromTag(long tag) {
        return new ImageOrientation(
                tag == 2 || tag == 3 || tag == 7 || tag == 8,
                tag == 3 || tag == 4 || tag == 6 || tag == 7,
                tag >= 5 && tag <= 8);
    }

    /** Likewise, by the EXIF block of a JPEG, PNG or WebP file. */
    static ImageOrientation read(ImageFormat kind, byte[] file) {
        try {
            return switch (kind) {
                case JPEG ->
                    read(JpegMetadataReader.readMetadata(new ByteArrayInputStream(file), List.of(new ExifReader())));
                case PNG ->
                    ImageChunks.find(kind, file, "eXIf")
                            .map(ExifOrientation::read)
                            .orElse(ImageOrientation.NONE);
                case WEBP ->
                    ImageChunks.find(kind, file, "EXIF")
                            .map(ExifOrientation::read)
                            .orElse(ImageOrientation.NONE);
                case PNM, TIFF, BMP, GIF -> ImageOrientation.NONE;
            };
        } catch (JpegProcessingException | IOException | RuntimeException e) {
            return ImageOrientation.NONE; // viewers too show a picture whose metadata is broken
        }
    }

    /** Some programs begin the chunk as JPEG does its segment. */
    private static ImageOrientation read(byte[] chunk) {
        Metadata metadata = new Metadata();
        int start = ExifReader.startsWithJpegExifPreamble(chunk) ? ExifReader.JPEG_SEGMENT_PREAMBLE.length() : 0;
        new ExifReader().extract(new ByteArrayReader(chunk, start), metadata);
        return read(metadata);
    }

    private static ImageOrientation read(Metadata metadata) {
        ExifIFD0Directory exif = metadata.getFirstDirectoryOfType(ExifIFD0Directory.class);
        Integer tag = exif == null ? null : exif.getInteger(ExifIFD0Directory.TAG_ORIENTATION);
        return tag == null ? ImageOrientation.NONE : fromTag(tag);
    }
}
