package io.meander.video;

import io.meander.density.Picture;
import io.meander.format.image.PnmCodec;
import java.util.function.Supplier;

/** One picture of a {@link Clip}. */
public sealed interface VideoFrame {
    /** In seconds since the clip's first. */
    double time();

    /** Upright, and with square pixels. */
    Picture picture();

    /** As an image file. Without {@code inColor} it may be grey, and is then a third as large. */
    byte[] toImageFile(boolean inColor);

    /** One that came as an image file, and is passed on as it is. */
    final class EncodedFrame implements VideoFrame {
        private final byte[] bytes;
        private final Supplier<Picture> decoding;
        private final double time;

        public EncodedFrame(byte[] bytes, Supplier<Picture> decoding, double time) {
            this.bytes = bytes;
            this.decoding = decoding;
            this.time = time;
        }

        @Override
        public double time() {
            return time;
        }

        @Override
        public Picture picture() {
            return decoding.get();
        }

        @Override
        public byte[] toImageFile(boolean inColor) {
            return bytes;
        }
    }

    /** One that came as pixels. It is passed on as PGM or PPM, which cost the service next to nothing. */
    record DecodedFrame(Picture picture, double time) implements VideoFrame {
        @Override
        public byte[] toImageFile(boolean inColor) {
            return inColor ? PnmCodec.writePpm(picture) : PnmCodec.writePgm(picture);
        }
    }
}
