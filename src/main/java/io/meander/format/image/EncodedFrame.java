package io.meander.format.image;

import io.meander.density.Picture;
import io.meander.engine.InputFrame;
import io.meander.engine.InputLimits;
import io.meander.engine.RasterSize;

/** A frame as the bytes of an image file. Two are equal only if they hold the very same array. */
@SuppressWarnings("ArrayRecordComponent") // too large to copy or to compare
public record EncodedFrame(byte[] bytes) implements InputFrame {
    @Override
    public RasterSize size(InputLimits limits) {
        return ImageDecoder.readSize(bytes, limits);
    }

    @Override
    public Picture decode(InputLimits limits) {
        return ImageDecoder.read(bytes, limits);
    }
}
