package io.meander.format.mri;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.format.image.ImageEncoder;
import io.meander.format.text.DecimalText;
import io.meander.mri.CutoffDecayDensity;
import io.meander.mri.KSpaceTrajectory;
import io.meander.mri.MriScanner;
import io.meander.mri.ScanComparison;
import io.meander.mri.SliceImage;
import io.meander.mri.TrajectoryDesign;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the output files of a k-space trajectory design, and of its simulated scan. */
public final class MriFiles {
    private static final String TRAJECTORY = "trajectory.npy";
    private static final String GRADIENTS = "gradients.csv";
    private static final String PICTURE = "trajectory.png";
    private static final String REPORT = "report.json";
    private static final String RECONSTRUCTION = "reconstruction.png";
    private static final String REFERENCE = "reference.png";

    public static final List<String> NAMES = List.of(TRAJECTORY, GRADIENTS, PICTURE, REPORT, RECONSTRUCTION, REFERENCE);

    private static final byte[] NPY_MAGIC = "\u0093NUMPY\1\0".getBytes(ISO_8859_1);

    /** The data of a .npy file begin at a multiple of this. */
    private static final int NPY_ALIGNMENT = 64;

    private MriFiles() {}

    /** Returns the contents of each file by its name. {@code density} is null if the density came from an image. */
    public static Map<String, byte[]> write(
            TrajectoryDesign design, @Nullable CutoffDecayDensity density, @Nullable ScanComparison comparison) {
        MriScanner scanner = design.protocol().scanner();
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(TRAJECTORY, shotsNpy(design.shots()));
        files.put(GRADIENTS, gradientCsv(design.shots(), scanner));
        files.put(PICTURE, ShotsPng.write(design.shots(), scanner.matrix()));
        files.put(REPORT, MriReport.write(design, density, comparison));
        if (comparison != null) {
            files.put(RECONSTRUCTION, slicePng(comparison.designed().reconstruction()));
            files.put(REFERENCE, slicePng(comparison.reference()));
        }
        return files;
    }

    /** Writes shots as an array of doubles of shape (shots, samples, 2), in version 1.0 of NumPy's .npy format. */
    private static byte[] shotsNpy(KSpaceTrajectory shots) {
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shots.shotCount() + ", "
                + shots.samplesPerShot() + ", 2), }";
        int prefix = NPY_MAGIC.length + Short.BYTES;
        String header = fields + " ".repeat(Math.floorMod(-prefix - fields.length() - 1, NPY_ALIGNMENT)) + "\n";
        ByteBuffer file = ByteBuffer.allocate(prefix + header.length() + 2 * Double.BYTES * shots.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(NPY_MAGIC)
                .putShort((short) header.length())
                .put(header.getBytes(ISO_8859_1));
        for (int k = 0; k < shots.size(); k++) {
            file.putDouble(shots.x(k)).putDouble(shots.y(k));
        }
        return file.array();
    }

    /**
     * Writes the gradient waveforms as CSV, in T/m. A row's values hold from its time, in seconds after the shot's
     * first sample, until the next row. Each shot begins and ends with a row of zeros.
     */
    private static byte[] gradientCsv(KSpaceTrajectory shots, MriScanner scanner) {
        BigDecimal raster = BigDecimal.valueOf(scanner.raster());
        StringBuilder csv = new StringBuilder("shot,time,gx,gy\n");
        for (int shot = 0; shot < shots.shotCount(); shot++) {
            for (int i = -1; i < shots.samplesPerShot(); i++) {
                csv.append(shot).append(',');
                double time = raster.multiply(BigDecimal.valueOf(i)).doubleValue();
                DecimalText.append(csv, time).append(',');
                DecimalText.append(csv, scanner.gradient(shots.stepX(shot, i))).append(',');
                DecimalText.append(csv, scanner.gradient(shots.stepY(shot, i))).append('\n');
            }
        }
        return csv.toString().getBytes(UTF_8);
    }

    /** Writes a slice's grey levels unchanged, as a PNG of 8 or 16 bits. */
    private static byte[] slicePng(SliceImage slice) {
        int type = slice.maxLevel() > 255 ? BufferedImage.TYPE_USHORT_GRAY : BufferedImage.TYPE_BYTE_GRAY;
        BufferedImage image = new BufferedImage(slice.width(), slice.height(), type);
        WritableRaster raster = image.getRaster();
        for (int row = 0; row < slice.height(); row++) {
            for (int column = 0; column < slice.width(); column++) {
                raster.setSample(column, row, 0, slice.level(column, row));
            }
        }
        return ImageEncoder.toPng(image);
    }
}
