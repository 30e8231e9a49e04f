package io.meander.mri;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.fit.Fitter;
import io.meander.fit.Trajectory;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * A k-space trajectory fitted to a sampling density. Its shots (the readouts after each excitation) share one transport
 * plan. Each starts at rest at the centre, and ends at rest.
 *
 * <p>They start as spirals. The solver's usual start, a short tour, turns too tightly for a scanner's slew rate: shots
 * would move slowly and leave wide gaps.
 *
 * @param density as it was fitted: on the cells of k-space, and times the {@link ScanProtocol#centreBoost}
 * @param w2 the transport distance from it to the samples, in cells
 */
public record TrajectoryDesign(ScanProtocol protocol, Density density, KSpaceTrajectory shots, double w2) {
    /** Fitting stops once W₂ falls by less than this share. Lower costs a whole fit for almost no gain. */
    private static final double MIN_RELATIVE_GAIN = 0.05;

    /** Each fit goes on from the one before. With fewer an intricate density is left rough; more gain little. */
    private static final int MAX_FITS = 3;

    /**
     * Fits {@code wanted}, which may have any size and is stretched over k-space. Its rows are along x.
     *
     * @throws InputException if it has no mass
     */
    public static TrajectoryDesign of(ScanProtocol protocol, Density wanted, DoubleConsumer progress) {
        Density density = onCells(protocol, wanted);
        ShotCurveMapping mapping = new ShotCurveMapping(protocol);
        KSpaceTrajectory start = SpiralTrajectory.warpedTo(protocol, density);
        Fitter fitter = new Fitter(mapping.spec(start));
        fitter.startFrom(mapping.x(start), mapping.y(start));
        double before = Double.POSITIVE_INFINITY;
        for (int fit = 0; ; fit++) {
            int done = fit;
            fitter.onProgress(share -> progress.accept((done + share) / MAX_FITS));
            Trajectory curves = fitter.update(density);
            if (curves.w2() > (1 - MIN_RELATIVE_GAIN) * before || fit + 1 == MAX_FITS) {
                return new TrajectoryDesign(protocol, density, mapping.shots(curves), curves.w2());
            }
            before = curves.w2();
            fitter.startFrom(
                    IntStream.range(0, curves.size()).mapToDouble(curves::x).toArray(),
                    IntStream.range(0, curves.size()).mapToDouble(curves::y).toArray());
        }
    }

    private static Density onCells(ScanProtocol protocol, Density wanted) {
        int side = protocol.scanner().matrix();
        Density scaled = AreaResampler.resample(wanted, side, side);
        if (scaled.total() == 0) {
            throw new InputException(
                    Code.NO_MASS, "the density is black all over; make it bright where samples should lie");
        }
        float[] mass = new float[side * side];
        for (int i = 0; i < mass.length; i++) {
            double boost = protocol.centreBoost(protocol.scanner().radius(i % side, i / side));
            mass[i] = (float) (scaled.at(i % side, i / side) / scaled.total() * boost);
        }
        return Density.of(side, side, mass);
    }
}
