package io.meander.patrol.tracking;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.patrol.LonLat;
import io.meander.patrol.motion.Pose;
import io.meander.patrol.motion.SampledPath;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Coordinate;

/**
 * The state that one plan passes to the next: the sorties ahead and the vehicle's progress.
 *
 * @param base the origin of its coordinates
 * @param sorties those ahead, the first from about where the vehicle is. Empty if there are none to warm-start from
 * @param w2 the transport distance that the last optimization reached. Zero if the sorties were not optimized
 */
public record Flight(LonLat base, ShiftProgress progress, List<SampledPath> sorties, double w2) {
    /** Version 2 has one more number than version 1, for a vehicle that has reported its battery. */
    private static final int VERSION = 2;

    private static final int FIXED_DOUBLES = 12;

    /** The time of the vehicle's last report, in seconds since 1970. */
    public OptionalDouble reportedAt() {
        return progress.isReported() ? OptionalDouble.of(progress.time()) : OptionalDouble.empty();
    }

    /**
     * Adapts a flight from a release that did not store whether the battery was reported. In those, a battery report
     * moved the take-off away from the start of the shift, but so did a recharge.
     */
    public Flight withUnknownBatteryReports() {
        boolean mayBeReported = progress.isReported() && progress.takeOff() != progress.shiftStart();
        return mayBeReported && progress.emptyAt().isEmpty() ? with(progress.withBatteryInDoubt()) : this;
    }

    Flight with(ShiftProgress newProgress) {
        return new Flight(base, newProgress, sorties, w2);
    }

    /** Writes the version, a flag, the fixed numbers, the flown points and each sortie's, each list after its size. */
    public byte[] toBytes() {
        int places = progress.flown().places().size()
                + sorties.stream().mapToInt(sortie -> sortie.places().size()).sum();
        boolean hasBattery = progress.emptyAt().isPresent();
        int numbers = FIXED_DOUBLES + (hasBattery ? 1 : 0) + 2 * places;
        ByteBuffer out = ByteBuffer.allocate((4 + sorties.size()) * Integer.BYTES + numbers * Double.BYTES);
        Pose pose = progress.pose();
        out.putInt(hasBattery ? VERSION : 1).putInt(progress.isReported() ? 1 : 0);
        out.putDouble(base.lon()).putDouble(base.lat());
        out.putDouble(pose.place().x).putDouble(pose.place().y);
        out.putDouble(pose.angle()).putDouble(pose.speed());
        out.putDouble(progress.time()).putDouble(progress.shiftStart()).putDouble(progress.takeOff());
        progress.emptyAt().ifPresent(out::putDouble);
        writePlaces(out, progress.flown().places());
        out.putDouble(progress.flown().seconds()).putDouble(w2);
        out.putDouble(sorties.isEmpty() ? 0 : sorties.get(0).dt()).putInt(sorties.size());
        sorties.forEach(sortie -> writePlaces(out, sortie.places()));
        return out.array();
    }

    /** Throws an {@link InputException} if the bytes are damaged, or come from a later release. */
    public static Flight fromBytes(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            int version = in.getInt();
            if (version < 1 || version > VERSION) {
                String problem =
                        "its flight has format version " + version + ", and this release reads up to " + VERSION;
                throw new InputException(Code.BAD_STATE, problem);
            }
            boolean isReported = in.getInt() != 0;
            LonLat base = new LonLat(in.getDouble(), in.getDouble());
            Pose pose = new Pose(new Coordinate(in.getDouble(), in.getDouble()), in.getDouble(), in.getDouble());
            double time = in.getDouble();
            double shiftStart = in.getDouble();
            double takeOff = in.getDouble();
            OptionalDouble emptyAt = version == 1 ? OptionalDouble.empty() : OptionalDouble.of(in.getDouble());
            FlownTrack flown = new FlownTrack(readPlaces(in, 0), in.getDouble());
            var progress = new ShiftProgress(pose, time, isReported, shiftStart, takeOff, emptyAt, flown);
            double w2 = in.getDouble();
            double dt = in.getDouble();
            List<SampledPath> sorties = new ArrayList<>();
            for (int count = in.getInt(); sorties.size() < count; ) {
                sorties.add(new SampledPath(readPlaces(in, 2), dt));
            }
            return new Flight(base, progress, sorties, w2);
        } catch (BufferUnderflowException e) {
            throw new InputException(Code.BAD_STATE, "its flight is cut off");
        }
    }

    private static void writePlaces(ByteBuffer out, List<Coordinate> places) {
        out.putInt(places.size());
        places.forEach(place -> out.putDouble(place.x).putDouble(place.y));
    }

    private static List<Coordinate> readPlaces(ByteBuffer in, int minCount) {
        int count = in.getInt();
        if (count < minCount) {
            throw new BufferUnderflowException();
        }
        List<Coordinate> places = new ArrayList<>();
        while (places.size() < count) {
            places.add(new Coordinate(in.getDouble(), in.getDouble()));
        }
        return places;
    }
}
