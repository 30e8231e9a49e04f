package io.meander.fit.model;

import io.meander.curve.Polyline;
import io.meander.transport.Sites;
import java.util.function.IntFunction;

/** Slices {@link Sites}, and converts them to and from the {@link Polyline} of the curve package. */
public final class SiteArrays {
    private SiteArrays() {}

    /** A view of the same coordinate arrays, which must not be longer than the number of sites. */
    public static Polyline asPolyline(Sites sites) {
        return new Polyline(sites.x, sites.y);
    }

    /** A view of the same coordinate arrays, with zero potentials. */
    public static Sites asSites(Polyline line) {
        return new Sites(line.x, line.y, new double[line.count()]);
    }

    /** A copy of the sites of one of {@code curves} curves, or {@code all} itself if there is only one. */
    public static Sites slice(Sites all, int curve, int curves) {
        if (curves == 1) {
            return all;
        }
        var partition = new CurvePartition(all.count(), curves);
        Sites part = new Sites(partition.size(curve));
        for (int i = 0, from = partition.start(curve); i < part.count(); i++) {
            part.set(i, all, from + i);
        }
        return part;
    }

    /** The sites of all curves in one sequence, given those of each curve. */
    public static Sites join(CurvePartition partition, IntFunction<Sites> curve) {
        if (partition.curves() == 1) {
            return curve.apply(0);
        }
        Sites all = new Sites(partition.points());
        for (int k = 0; k < partition.curves(); k++) {
            put(curve.apply(k), all, partition.start(k));
        }
        return all;
    }

    /** Copies {@code part} into {@code all}, from index {@code from} on. */
    public static void put(Sites part, Sites all, int from) {
        for (int i = 0; i < part.count(); i++) {
            all.set(from + i, part, i);
        }
    }
}
