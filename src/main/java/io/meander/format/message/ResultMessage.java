package io.meander.format.message;

import static io.meander.format.text.DecimalText.toFloatPrecision;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.MessageEncoding;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.fit.TrajectoryData;
import io.meander.fit.model.CurvePartition;
import io.meander.format.text.WeightRounding;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Route;
import io.meander.text.Wording;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A published result, which is a trajectory or a patrol's route, independent of its encoding. All rounding is done
 * here, so that JSON and protobuf carry the same numbers. {@code meander.proto} explains the fields.
 *
 * @param envelope absent in the file that {@code render} writes
 * @param shading absent in a route, and in a drawing from a release that did not publish it
 * @param schedule present if and only if this is a route
 */
public record ResultMessage(
        Optional<StreamEnvelope> envelope,
        ShapeLayout layout,
        PointArrays points,
        Optional<Shading> shading,
        Optional<RouteSchedule> schedule,
        FitStats fitStats) {
    public static final int VERSION = 1;

    /** The result's place in its stream. The partition, offset and timestamp are those of the newest update in it. */
    public record StreamEnvelope(
            String stream, long revision, int partition, long offset, long timestamp, int skipped) {}

    /** The shape that the points form, its domain and its bounds. {@code curveStarts} is empty for a single curve. */
    public record ShapeLayout(
            Spec.Shape shape,
            int width,
            int height,
            boolean closed,
            List<Integer> curveStarts,
            Map<String, Double> bounds) {}

    /** The weights and the colours, as 0xRRGGBB, may be empty. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    public record PointArrays(double[] x, double[] y, double[] weights, int[] colors) {}

    /** What it takes to reproduce the picture's tones: the spec's density, and the fraction that ink covers. */
    public record Shading(String density, double tone) {}

    /** The fields that only a route has. */
    public record RouteSchedule(
            String crs,
            String t0,
            double dt,
            List<Integer> recharges,
            double unreachable,
            List<WarningEntry> warnings) {}

    public record WarningEntry(String code, String reason) {}

    public record FitStats(boolean isWarm, double w2, double millis) {}

    public static ResultMessage of(Trajectory trajectory) {
        Spec spec = trajectory.spec();
        int size = trajectory.size();
        long[] shares = spec.weights() == Spec.Weights.FREE ? WeightRounding.toTrillionths(trajectory) : new long[0];
        PointArrays points = new PointArrays(
                new double[size], new double[size], new double[shares.length], new int[spec.color() ? size : 0]);
        Arrays.setAll(points.x, trajectory::x);
        Arrays.setAll(points.y, trajectory::y);
        Arrays.setAll(points.weights, i -> (double) shares[i] / WeightRounding.TRILLION);
        Arrays.setAll(points.colors, trajectory::color);
        List<Integer> starts = spec.curves() > 1 ? new CurvePartition(size, spec.curves()).starts() : List.of();
        var layout = new ShapeLayout(
                spec.shape(), trajectory.width(), trajectory.height(), spec.closed(), starts, trajectory.bounds());
        var shading = new Shading(Wording.nameOf(spec.density()), trajectory.meanTone());
        var stats = new FitStats(trajectory.isWarm(), toFloatPrecision(trajectory.w2()), trajectory.solveMillis());
        return new ResultMessage(Optional.empty(), layout, points, Optional.of(shading), Optional.empty(), stats);
    }

    public static ResultMessage of(Route route) {
        int width = (int) Math.round(route.chart().extent().getWidth());
        int height = (int) Math.round(route.chart().extent().getHeight());
        double[] x = route.places().stream().mapToDouble(LonLat::lon).toArray();
        double[] y = route.places().stream().mapToDouble(LonLat::lat).toArray();
        String t0 = route.t0().toString();
        double unreachable = toFloatPrecision(route.unreachable());
        var schedule =
                new RouteSchedule("EPSG:4326", t0, route.dt(), route.recharges(), unreachable, warningsOf(route));
        var layout = new ShapeLayout(Spec.Shape.CURVE, width, height, false, List.of(), boundsOf(route.patrol()));
        var points = new PointArrays(x, y, new double[0], new int[0]);
        var stats = new FitStats(route.isWarm(), toFloatPrecision(route.w2()), route.solveMillis());
        return new ResultMessage(Optional.empty(), layout, points, Optional.empty(), Optional.of(schedule), stats);
    }

    public static List<WarningEntry> warningsOf(Route route) {
        return route.warnings().stream()
                .map(warning -> new WarningEntry(warning.code().label(), warning.reason()))
                .toList();
    }

    private static Map<String, Double> boundsOf(Patrol patrol) {
        Map<String, Double> bounds = new LinkedHashMap<>();
        bounds.put("speed", patrol.speed());
        bounds.put("maxAccel", patrol.maxAccel());
        bounds.put("maxYawRate", patrol.maxYawRate());
        bounds.put("endurance", patrol.endurance());
        bounds.put("clearance", patrol.clearance());
        return bounds;
    }

    /** Parses either encoding, ignoring unknown fields. Throws an {@link InputException} if invalid or too new. */
    public static ResultMessage read(byte[] bytes) {
        ResultMessage message = MessageCodec.encodingOf(bytes) == MessageEncoding.JSON
                ? MessageJson.read(bytes)
                : MessageProtobuf.read(bytes);
        message.check();
        return message;
    }

    /** As {@link #read}, but also requires the {@link StreamEnvelope} that every message of a stream has. */
    public static ResultMessage readRevision(byte[] bytes) {
        ResultMessage message = read(bytes);
        require(message.envelope.isPresent(), "it names no stream");
        return message;
    }

    private void check() {
        int size = size();
        require(size > 0 && points.y.length == size, "x and y must have one number each for every point");
        for (int count : new int[] {points.weights.length, points.colors.length}) {
            require(count == 0 || count == size, "weights and colors must have one item each for every point");
        }
        require(layout.shape != Spec.Shape.DASHES || size % 2 == 0, "every dash must have two ends");
        require(layout.shape != Spec.Shape.CURVE || isRoute() || size >= 2, "a curve must have two points");
        require(!layout.closed || (layout.shape == Spec.Shape.CURVE && size >= 3), "only a curve can be closed");
        require(isRoute() || (layout.width > 0 && layout.height > 0), "width and height must be at least 1");
        for (double[] numbers : List.of(points.x, points.y, points.weights)) {
            require(Arrays.stream(numbers).allMatch(Double::isFinite), "its numbers must be finite");
        }
        if (!layout.curveStarts.isEmpty()) {
            checkCurveStarts(layout.curveStarts.size());
        }
    }

    private void checkCurveStarts(int curves) {
        require(layout.shape == Spec.Shape.CURVE && !isRoute(), "only a drawing of curves has curveStarts");
        int maxCurves = Math.min(CurvePartition.MAX_CURVES, size() / (layout.closed ? 3 : 2));
        require(curves <= maxCurves, "it has too many curves for its points");
        List<Integer> evenStarts = new CurvePartition(size(), curves).starts();
        require(layout.curveStarts.equals(evenStarts), "curveStarts must share the points out evenly");
    }

    /** Parses #rrggbb. */
    static int parseColor(String color) {
        boolean isColor = color.length() == 7
                && color.charAt(0) == '#'
                && color.chars().skip(1).allMatch(HexFormat::isHexDigit);
        require(isColor, "a colour must be written as #rrggbb");
        return HexFormat.fromHexDigits(color, 1, 7);
    }

    static void checkVersion(long version) {
        require(version == VERSION, "it has version " + version + ", and this release reads " + VERSION);
    }

    static void require(boolean condition, String problem) {
        if (!condition) {
            throw unreadable(problem);
        }
    }

    static InputException unreadable(String problem) {
        return new InputException(Code.BAD_UPDATE, "the message cannot be read: " + problem);
    }

    public ResultMessage withEnvelope(StreamEnvelope newEnvelope) {
        return new ResultMessage(Optional.of(newEnvelope), layout, points, shading, schedule, fitStats);
    }

    public boolean isRoute() {
        return schedule.isPresent();
    }

    /** The number of points. */
    public int size() {
        return points.x.length;
    }

    /**
     * Rebuilds the trajectory, which can be painted or written in any format except cells, as those are not published.
     * A message without a tone is drawn like a blank frame: thin black lines on white.
     *
     * @throws IllegalStateException if this {@link #isRoute}
     */
    public Trajectory trajectory() {
        if (isRoute()) {
            throw new IllegalStateException("a route is no drawing");
        }
        Spec spec = Spec.builder()
                .shape(layout.shape)
                .points(layout.shape == Spec.Shape.DASHES ? size() / 2 : size())
                .curves(Math.max(1, layout.curveStarts.size()))
                .closed(layout.closed)
                .weights(points.weights.length > 0 ? Spec.Weights.FREE : Spec.Weights.EQUAL)
                .color(points.colors.length > 0)
                .density(shading.flatMap(known -> Wording.parseConstant(known.density, Spec.Attraction.values()))
                        .orElse(Spec.Attraction.DARK))
                .build();
        double tone = shading.map(Shading::tone).orElse(0.0);
        return new TrajectoryData(
                        spec, layout.width, layout.height, points.x, points.y, points.weights, points.colors, tone)
                .toTrajectory(layout.bounds, fitStats.w2, fitStats.isWarm, fitStats.millis);
    }
}
