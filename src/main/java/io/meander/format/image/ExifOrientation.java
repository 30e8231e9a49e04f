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

/** Reads the EXIF orientation, with which a camera says how to rotate or mirror the stored pixels for display. */
final class ExifOrientation {
    private ExifOrientation() {}

    /** The transform that makes an image upright, for an orientation value from 1 to 8. */
    static ImageOrientation fromTag(long tag) {
        return new ImageOrientation(
                tag == 2 || tag == 3 || tag == 7 || tag == 8,
                tag == 3 || tag == 4 || tag == 6 || tag == 7,
                tag >= 5 && tag <= 8);
    }

    /** The transform that the EXIF block of a JPEG, PNG or WebP file asks for, or none. */
    static ImageOrientation read(ImageFormat format, byte[] file) {
        try {
            return switch (format) {
                case JPEG ->
                    read(JpegMetadataReader.readMetadata(new ByteArrayInputStream(file), List.of(new ExifReader())));
                case PNG, WEBP ->
                    ImageChunks.find(format, file, format == ImageFormat.PNG ? "eXIf" : "EXIF")
                            .map(ExifOrientation::read)
                            .orElse(ImageOrientation.NONE);
                case PNM, TIFF, BMP, GIF -> ImageOrientation.NONE;
            };
        } catch (JpegProcessingException | IOException | RuntimeException e) {
            return ImageOrientation.NONE; // image viewers also ignore damaged metadata
        }
    }

    /** Some programs start a PNG or WebP chunk with the preamble of JPEG's EXIF segment, which is skipped. */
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
