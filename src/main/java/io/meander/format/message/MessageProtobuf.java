package io.meander.format.message;

import io.meander.fit.Spec;
import io.meander.format.message.ResultMessage.FitStats;
import io.meander.format.message.ResultMessage.PointArrays;
import io.meander.format.message.ResultMessage.RouteSchedule;
import io.meander.format.message.ResultMessage.Shading;
import io.meander.format.message.ResultMessage.ShapeLayout;
import io.meander.format.message.ResultMessage.StreamEnvelope;
import io.meander.format.message.ResultMessage.WarningEntry;
import io.meander.format.text.DecimalText;
import io.meander.text.Wording;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A {@link ResultMessage} as the {@code Trajectory} of {@code meander.proto}, to which a test holds these field numbers. */
final class MessageProtobuf {
    private static final int VERSION = 1;
    private static final int STREAM = 2;
    private static final int REVISION = 3;
    private static final int SOURCE = 4;
    private static final int SKIPPED = 5;
    private static final int START = 6;
    private static final int SHAPE = 7;
    private static final int WIDTH = 8;
    private static final int HEIGHT = 9;
    private static final int CLOSED = 10;
    private static final int BOUNDS = 11;
    private static final int X = 12;
    private static final int Y = 13;
    private static final int WEIGHTS = 14;
    private static final int COLORS = 15;
    private static final int W2 = 16;
    private static final int SOLVE_MILLIS = 17;
    private static final int DENSITY = 18;
    private static final int TONE = 19;
    private static final int CRS = 20;
    private static final int T0 = 21;
    private static final int DT = 22;
    private static final int RECHARGES = 23;
    private static final int UNREACHABLE = 24;
    private static final int WARNINGS = 25;
    private static final int CURVE_STARTS = 26;

    // Of a Source.
    private static final int PARTITION = 1;
    private static final int OFFSET = 2;
    private static final int TIMESTAMP = 3;

    // Of a map's entry.
    private static final int KEY = 1;
    private static final int VALUE = 2;

    // Of a Warning.
    private static final int CODE = 1;
    private static final int REASON = 2;

    private MessageProtobuf() {}

    static byte[] write(ResultMessage message) {
        WireFields.WireWriter out = new WireFields.WireWriter().whole(VERSION, ResultMessage.VERSION);
        message.envelope()
                .ifPresent(envelope -> out.text(STREAM, envelope.stream())
                        .whole(REVISION, envelope.revision())
                        .nested(
                                SOURCE,
                                new WireFields.WireWriter()
                                        .whole(PARTITION, envelope.partition())
                                        .whole(OFFSET, envelope.offset())
                                        .whole(TIMESTAMP, envelope.timestamp()))
                        .whole(SKIPPED, envelope.skipped()));
        ShapeLayout layout = message.layout();
        out.text(START, message.fitStats().isWarm() ? "warm" : "cold")
                .text(SHAPE, Wording.nameOf(layout.shape()))
                .whole(WIDTH, layout.width())
                .whole(HEIGHT, layout.height())
                .whole(CLOSED, layout.closed() ? 1 : 0);
        layout.bounds()
                .forEach((name, bound) -> out.nested(
                        BOUNDS, new WireFields.WireWriter().text(KEY, name).number(VALUE, bound)));
        PointArrays points = message.points();
        out.numbers(X, points.x()).numbers(Y, points.y()).numbers(WEIGHTS, points.weights());
        for (int color : points.colors()) {
            out.text(COLORS, DecimalText.formatColor(color));
        }
        out.number(W2, message.fitStats().w2())
                .number(SOLVE_MILLIS, message.fitStats().millis());
        message.shading()
                .ifPresent(shading -> out.text(DENSITY, shading.density()).number(TONE, shading.tone()));
        message.schedule().ifPresent(schedule -> write(out, schedule));
        out.indices(CURVE_STARTS, layout.curveStarts());
        return out.toBytes();
    }

    private static void write(WireFields.WireWriter out, RouteSchedule schedule) {
        out.text(CRS, schedule.crs())
                .text(T0, schedule.t0())
                .number(DT, schedule.dt())
                .indices(RECHARGES, schedule.recharges())
                .number(UNREACHABLE, schedule.unreachable());
        for (WarningEntry warning : schedule.warnings()) {
            out.nested(
                    WARNINGS,
                    new WireFields.WireWriter().text(CODE, warning.code()).text(REASON, warning.reason()));
        }
    }

    static ResultMessage read(byte[] bytes) {
        WireFields in = WireFields.parse(bytes);
        ResultMessage.checkVersion(in.whole(VERSION));
        return new ResultMessage(
                given(in, STREAM).map(stream -> envelope(stream, in)),
                frame(in),
                new PointArrays(
                        in.numbers(X),
                        in.numbers(Y),
                        in.numbers(WEIGHTS),
                        in.texts(COLORS).mapToInt(ResultMessage::parseColor).toArray()),
                given(in, DENSITY).map(density -> new Shading(density, in.number(TONE))),
                given(in, CRS).map(crs -> schedule(crs, in)),
                new FitStats(in.text(START).equals("warm"), in.number(W2), in.number(SOLVE_MILLIS)));
    }

    private static Optional<String> given(WireFields in, int field) {
        return Optional.of(in.text(field)).filter(text -> !text.isEmpty());
    }

    private static StreamEnvelope envelope(String stream, WireFields in) {
        WireFields source =
                in.nested(SOURCE).findFirst().orElseThrow(() -> ResultMessage.unreadable("it has no source"));
        return new StreamEnvelope(
                stream,
                in.whole(REVISION),
                (int) source.whole(PARTITION),
                source.whole(OFFSET),
                source.whole(TIMESTAMP),
                (int) in.whole(SKIPPED));
    }

    private static ShapeLayout frame(WireFields in) {
        Map<String, Double> bounds = new LinkedHashMap<>();
        in.nested(BOUNDS).forEach(entry -> bounds.put(entry.text(KEY), entry.number(VALUE)));
        Spec.Shape shape = Wording.parseConstant(in.text(SHAPE), Spec.Shape.values())
                .orElseThrow(
                        () -> ResultMessage.unreadable("this release knows no shape " + Wording.quote(in.text(SHAPE))));
        return new ShapeLayout(
                shape,
                (int) in.whole(WIDTH),
                (int) in.whole(HEIGHT),
                in.whole(CLOSED) != 0,
                in.indices(CURVE_STARTS),
                bounds);
    }

    private static RouteSchedule schedule(String crs, WireFields in) {
        return new RouteSchedule(
                crs,
                in.text(T0),
                in.number(DT),
                in.indices(RECHARGES),
                in.number(UNREACHABLE),
                in.nested(WARNINGS)
                        .map(warning -> new WarningEntry(warning.text(CODE), warning.text(REASON)))
                        .toList());
    }
}
