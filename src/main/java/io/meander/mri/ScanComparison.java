package io.meander.mri;

import io.meander.mri.SpiralTrajectory.SampleSpacing;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;

/**
 * Simulated scans of one slice along the design and three baselines, with the same limits, number of samples and
 * reconstruction.
 *
 * @param spiral has the design's number of shots and radial density, and a sample in every cell along its arms
 * @param evenSpiral the same with its samples spread evenly. For a round density, the design starts from it
 */
public record ScanComparison(
        SliceImage reference,
        SimulatedScan designed,
        SimulatedScan radial,
        SimulatedScan spiral,
        SimulatedScan evenSpiral) {
    /** {@code progress} is told what share is done, by one thread at a time. */
    public static ScanComparison of(TrajectoryDesign design, SliceImage slice, DoubleConsumer progress) {
        ScanProtocol protocol = design.protocol();
        List<KSpaceTrajectory> all = List.of(
                design.shots(),
                RadialTrajectory.of(protocol),
                SpiralTrajectory.of(protocol, design.density(), SampleSpacing.NYQUIST),
                SpiralTrajectory.of(protocol, design.density(), SampleSpacing.EVEN));
        DoubleAdder done = new DoubleAdder();
        DoubleConsumer onStep = share -> {
            synchronized (done) {
                done.add(share / all.size());
                progress.accept(done.sum());
            }
        };
        List<SimulatedScan> scans = all.parallelStream()
                .map(shots -> SimulatedScan.of(shots, slice, protocol.scanner().matrix(), onStep))
                .toList();
        return new ScanComparison(slice, scans.get(0), scans.get(1), scans.get(2), scans.get(3));
    }
}
