package io.meander.format.mri;

import io.meander.mri.CutoffDecayDensity;
import io.meander.mri.MriScanner;
import io.meander.mri.ScanComparison;
import io.meander.mri.TrajectoryDesign;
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

    private MriFiles() {}

    /**
     * Returns the contents of each file by its name.
     *
     * @param density the parametric density, or null if the density came from an image
     */
    public static Map<String, byte[]> write(
            TrajectoryDesign design, @Nullable CutoffDecayDensity density, @Nullable ScanComparison comparison) {
        MriScanner scanner = design.protocol().scanner();
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(TRAJECTORY, ShotsNpy.write(design.shots()));
        files.put(GRADIENTS, GradientCsv.write(design.shots(), scanner));
        files.put(PICTURE, ShotsPng.write(design.shots(), scanner.matrix()));
        files.put(REPORT, MriReport.write(design, density, comparison));
        if (comparison != null) {
            files.put(RECONSTRUCTION, SlicePng.write(comparison.designed().reconstruction()));
            files.put(REFERENCE, SlicePng.write(comparison.reference()));
        }
        return files;
    }
}
