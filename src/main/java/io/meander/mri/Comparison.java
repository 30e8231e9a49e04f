package io.meander.mri;

import io.meander.mri.Spiral.Pace;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;

/**
 * Scans of one slice with the same limits, the same number of samples and the same reconstruction.
 *
 * @param spiral has the design's shots and its density from ring to ring, and a sample in every cell along its arms
 * @param evenSpiral the same with its samples spread evenly. For a round density it is what the design starts from
 */
public record Comparison(Slice reference, Scan designed, Scan radial, Scan spiral, Scan evenSpiral) {
    /** {@code progress} is told what share is done, by one thread at a time. */
    public static Comparison of(Design design, Slice slice, DoubleConsumer progress) {
        Protocol protocol = design.protocol();
        List<Shots> all = List.of(
                design.shots(),
                Radial.of(protocol),
                Spiral.of(protocol, design.density(), Pace.NYQUIST),
                Spiral.of(protocol, design.density(), Pace.EVEN));
        DoubleAdder done = new DoubleAdder();
        DoubleConsumer onStep = share -> {
            synchronized (done) {
                done.add(share / all.size());
                progress.accept(done.sum());
            }
        };
        List<Scan> scans = all.parallelStream()
                .map(shots -> Scan.of(shots, slice, protocol.scanner().matrix(), onStep))
                .toList();
        return new Comparison(slice, scans.get(0), scans.get(1), scans.get(2), scans.get(3));
    }
}
