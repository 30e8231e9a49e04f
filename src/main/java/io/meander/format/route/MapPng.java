package io.meander.format.route;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.meander.format.image.ImageEncoder;
import io.meander.patrol.map.MapRasterizer;
import io.meander.patrol.map.RouteMap;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32;

/** Writes a route map as PNG. The warnings drawn on it are repeated in a tEXt chunk, for programs. */
final class MapPng {
    /** The signature and the header chunk, which must come first. */
    private static final int HEAD_BYTES = 33;

    private static final String TEXT_CHUNK = "tEXt";

    private MapPng() {}

    static byte[] write(RouteMap map, double scale, Optional<String> warnings) {
        byte[] png = ImageEncoder.toPng(MapRasterizer.render(map, scale));
        if (warnings.isEmpty()) {
            return png;
        }
        byte[] chunk = (TEXT_CHUNK + "Warning\0" + warnings.get()).getBytes(ISO_8859_1);
        CRC32 checksum = new CRC32();
        checksum.update(chunk);
        return ByteBuffer.allocate(png.length + chunk.length + 2 * Integer.BYTES)
                .put(png, 0, HEAD_BYTES)
                .putInt(chunk.length - TEXT_CHUNK.length())
                .put(chunk)
                .putInt((int) checksum.getValue())
                .put(png, HEAD_BYTES, png.length - HEAD_BYTES)
                .array();
    }
}
