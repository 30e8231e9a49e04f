package io.meander.video.ffmpeg;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** The outermost structure of MP4 and MOV (ISO 14496-12): boxes, each of which begins with its size and its type. */
final class Mp4Boxes {
    private static final int MEDIA_DATA = 0x6D646174;
    private static final int HEADER_BYTES = 8;

    /** A size field of 1 means that a 64-bit size follows the type. */
    private static final int LARGE_SIZE = 1;

    private Mp4Boxes() {}

    /** Whether the file ends within its media data. From release 7 on, ffmpeg reports no cut between two frames. */
    static boolean isTruncated(Path file) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            for (long left = in.length(), size; left >= 2 * HEADER_BYTES; left -= size) {
                in.seek(in.length() - left);
                size = Integer.toUnsignedLong(in.readInt());
                int type = in.readInt();
                size = size == LARGE_SIZE ? in.readLong() : size;
                if (size < HEADER_BYTES || size > left) {
                    return size > left && type == MEDIA_DATA;
                }
            }
            return false;
        }
    }
}
