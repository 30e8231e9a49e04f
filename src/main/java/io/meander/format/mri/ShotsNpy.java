package io.meander.format.mri;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.meander.mri.KSpaceTrajectory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes shots as an array of doubles of shape (shots, samples, 2), in version 1.0 of NumPy's .npy format. */
final class ShotsNpy {
    private static final byte[] MAGIC = "\u0093NUMPY\1\0".getBytes(ISO_8859_1);

    /** The data begin at a multiple of this. */
    private static final int ALIGNMENT = 64;

    private ShotsNpy() {}

    static byte[] write(KSpaceTrajectory shots) {
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shots.shotCount() + ", "
                + shots.samplesPerShot() + ", 2), }";
        int prefix = MAGIC.length + Short.BYTES;
        String header = fields + " ".repeat(Math.floorMod(-prefix - fields.length() - 1, ALIGNMENT)) + "\n";
        ByteBuffer file = ByteBuffer.allocate(prefix + header.length() + 2 * Double.BYTES * shots.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .putShort((short) header.length())
                .put(header.getBytes(ISO_8859_1));
        for (int k = 0; k < shots.size(); k++) {
            file.putDouble(shots.x(k)).putDouble(shots.y(k));
        }
        return file.array();
    }
}
