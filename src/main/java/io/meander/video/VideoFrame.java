package io.meander.video;

import io.meander.density.Picture;
import io.meander.format.image.PnmCodec;
import java.util.function.Supplier;

/** One picture of a {@link Clip}. */
public sealed interface VideoFrame {
    /** In seconds since the clip's first. */
    double time();

    /** The pixels, rotated upright and resampled to square ones. */
    Picture picture();

    /** The bytes of an image file. Without {@code inColor} it may be grey, and is then a third as large. */
    byte[] toImageFile(boolean inColor);

    /** A frame that was read as an image file. It is decoded on demand, and sent on unchanged. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    record ImageFileFrame(byte[] bytes, Supplier<Picture> decoding, double time) implements VideoFrame {
        @Override
        public Picture picture() {
            return decoding.get();
        }

        @Override
        public byte[] toImageFile(boolean inColor) {
            return bytes;
        }
    }

    /** A frame that was read as pixels. It is sent on as PGM or PPM, which the service decodes at almost no cost. */
    record DecodedFrame(Picture picture, double time) implements VideoFrame {
        @Override
        public byte[] toImageFile(boolean inColor) {
            return inColor ? PnmCodec.writePpm(picture) : PnmCodec.writePgm(picture);
        }
    }
}
