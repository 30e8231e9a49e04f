package io.meander.format.image;

import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Applies what the JDK's PNG decoder omits: the ICC profile, and transparency in grey of fewer than 8 bits. */
final class PngPostProcessor {
    private static final int DEPTH_AT = 24;
    private static final int COLOR_TYPE_AT = 25;
    private static final int GREY = 0;

    /** Far above any real profile. One that inflates to more is treated as damaged. */
    private static final int MAX_PROFILE_BYTES = 16 << 20;

    private PngPostProcessor() {}

    /** Returns {@code image}, which was decoded from {@code file}, in sRGB and with correct transparency. */
    static BufferedImage process(BufferedImage image, byte[] file) {
        WritableRaster raster = image.getRaster();
        if (file[COLOR_TYPE_AT] == GREY && file[DEPTH_AT] < 8 && raster.getNumBands() == 2) {
            int white = (1 << file[DEPTH_AT]) - 1;
            ImageChunks.find(ImageFormat.PNG, file, "tRNS")
                    .ifPresent(key ->
                            applyTransparencyKey(raster, ByteBuffer.wrap(key).getChar() * 255 / white));
        }
        Optional<byte[]> profile = ImageChunks.find(ImageFormat.PNG, file, "iCCP");
        return SrgbConverter.toSrgb(
                image, profile.map(PngPostProcessor::readProfile).orElse(null));
    }

    /** The decoder scales the levels to 8 bits, and then compares them with a key that it has not scaled. */
    private static void applyTransparencyKey(WritableRaster greyAndAlpha, int level) {
        for (int row = 0; row < greyAndAlpha.getHeight(); row++) {
            for (int column = 0; column < greyAndAlpha.getWidth(); column++) {
                greyAndAlpha.setSample(column, row, 1, greyAndAlpha.getSample(column, row, 0) == level ? 0 : 255);
            }
        }
    }

    /** The iCCP chunk holds a name, a zero byte, the compression method, and the deflated profile. */
    private static @Nullable ICC_Profile readProfile(byte[] chunk) {
        int start = 0;
        while (start < chunk.length && chunk[start] != 0) {
            start++;
        }
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(chunk, start + 2, chunk.length))) {
            return SrgbConverter.parseProfile(in.readNBytes(MAX_PROFILE_BYTES));
        } catch (IOException e) {
            return null;
        }
    }
}
