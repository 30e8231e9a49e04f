package io.meander.video;

import io.meander.density.Picture;
import io.meander.format.Pnm;
import java.util.function.Supplier;

/** One picture of a {@link Clip}. */
public sealed interface Frame {
    /** In seconds since the clip's first. */
    double time();

    /** Upright, and with square pixels. */
    Picture picture();

    /** As an image file. Without {@code inColor} it may be grey, and is then a third as large. */
    byte[] file(boolean inColor);

    /** One that came as an image file, and is passed on as it is. */
    final class Encoded implements Frame {
        private final byte[] bytes;
        private final Supplier<Picture> decoding;
        private final double time;

        public Encoded(byte[] bytes, Supplier<Picture> decoding, double time) {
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
        public byte[] file(boolean inColor) {
            return bytes;
        }
    }

    /** One that came as pixels. It is passed on as PGM or PPM, which cost the service next to nothing. */
    record Decoded(Picture picture, double time) implements Frame {
        @Override
        public byte[] file(boolean inColor) {
            return inColor ? Pnm.writeColors(picture) : Pnm.write(picture);
        }
    }
}
