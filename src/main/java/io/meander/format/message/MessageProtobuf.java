package io.meander.format.message;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.StringValue;
import com.google.protobuf.UnknownFieldSet;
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
import io.meander.v1.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Maps a {@link ResultMessage} to and from {@link Trajectory}, which is generated from {@code meander.proto}. */
final class MessageProtobuf {
    private MessageProtobuf() {}

    /** Protobuf reads concatenated messages as one, so the bounds can be encoded apart: see {@link #encodeBound}. */
    static byte[] write(ResultMessage message) {
        ByteString bytes = fieldsBeforeBounds(message).toByteString();
        for (Map.Entry<String, Double> bound : message.layout().bounds().entrySet()) {
            bytes = bytes.concat(encodeBound(bound.getKey(), bound.getValue()));
        }
        return bytes.concat(fieldsAfterBounds(message).toByteString()).toByteArray();
    }

    private static Trajectory fieldsBeforeBounds(ResultMessage message) {
        Trajectory.Builder out = Trajectory.newBuilder()
                .setVersion(ResultMessage.VERSION)
                .setStart(message.fitStats().isWarm() ? "warm" : "cold")
                .setShape(Wording.nameOf(message.layout().shape()))
                .setWidth(message.layout().width())
                .setHeight(message.layout().height())
                .setClosed(message.layout().closed());
        message.envelope().ifPresent(envelope -> {
            out.setStream(envelope.stream()).setRevision(envelope.revision()).setSkipped(envelope.skipped());
            out.getSourceBuilder()
                    .setPartition(envelope.partition())
                    .setOffset(envelope.offset())
                    .setTimestamp(envelope.timestamp());
        });
        return out.build();
    }

    /**
     * A bound of zero, such as the default clearance, is published as a map entry with only its key. The generated code
     * would write the zero too, which means the same but changes the bytes of a message.
     */
    private static ByteString encodeBound(String name, double value) {
        if (value != 0) {
            return Trajectory.newBuilder().putBounds(name, value).build().toByteString();
        }
        ByteString keyOnly = StringValue.of(name).toByteString();
        return UnknownFieldSet.newBuilder()
                .mergeLengthDelimitedField(Trajectory.BOUNDS_FIELD_NUMBER, keyOnly)
                .build()
                .toByteString();
    }

    private static Trajectory fieldsAfterBounds(ResultMessage message) {
        Trajectory.Builder out = Trajectory.newBuilder()
                .setW2(message.fitStats().w2())
                .setSolveMillis(message.fitStats().millis())
                .addAllCurveStarts(message.layout().curveStarts());
        PointArrays points = message.points();
        // One by one, because the addAll methods take boxed numbers.
        for (int i = 0; i < message.size(); i++) {
            out.addX(points.x()[i]).addY(points.y()[i]);
        }
        Arrays.stream(points.weights()).forEach(out::addWeights);
        Arrays.stream(points.colors()).mapToObj(DecimalText::formatColor).forEach(out::addColors);
        message.shading().ifPresent(shading -> out.setDensity(shading.density()).setTone(shading.tone()));
        message.schedule().ifPresent(schedule -> {
            out.setCrs(schedule.crs()).setT0(schedule.t0()).setDt(schedule.dt());
            out.addAllRecharges(schedule.recharges()).setUnreachable(schedule.unreachable());
            for (WarningEntry warning : schedule.warnings()) {
                out.addWarningsBuilder().setCode(warning.code()).setReason(warning.reason());
            }
        });
        return out.build();
    }

    static ResultMessage read(byte[] bytes) {
        Trajectory in;
        try {
            in = Trajectory.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw ResultMessage.unreadable("its protobuf is damaged or cut off");
        }
        ResultMessage.checkVersion(in.getVersion());
        return new ResultMessage(
                in.getStream().isEmpty() ? Optional.empty() : Optional.of(readEnvelope(in)),
                readLayout(in),
                new PointArrays(
                        toArray(in.getXCount(), in::getX),
                        toArray(in.getYCount(), in::getY),
                        toArray(in.getWeightsCount(), in::getWeights),
                        in.getColorsList().stream()
                                .mapToInt(ResultMessage::parseColor)
                                .toArray()),
                in.getDensity().isEmpty() ? Optional.empty() : Optional.of(new Shading(in.getDensity(), in.getTone())),
                in.getCrs().isEmpty() ? Optional.empty() : Optional.of(readSchedule(in)),
                new FitStats(in.getStart().equals("warm"), in.getW2(), in.getSolveMillis()));
    }

    private static double[] toArray(int count, IntToDoubleFunction element) {
        double[] array = new double[count];
        Arrays.setAll(array, element);
        return array;
    }

    private static StreamEnvelope readEnvelope(Trajectory in) {
        ResultMessage.require(in.hasSource(), "it has no source");
        return new StreamEnvelope(
                in.getStream(),
                in.getRevision(),
                in.getSource().getPartition(),
                in.getSource().getOffset(),
                in.getSource().getTimestamp(),
                in.getSkipped());
    }

    private static ShapeLayout readLayout(Trajectory in) {
        Spec.Shape shape = Wording.parseConstant(in.getShape(), Spec.Shape.values())
                .orElseThrow(
                        () -> ResultMessage.unreadable("this release knows no shape " + Wording.quote(in.getShape())));
        return new ShapeLayout(
                shape, in.getWidth(), in.getHeight(), in.getClosed(), in.getCurveStartsList(), in.getBoundsMap());
    }

    private static RouteSchedule readSchedule(Trajectory in) {
        List<WarningEntry> warnings = in.getWarningsList().stream()
                .map(warning -> new WarningEntry(warning.getCode(), warning.getReason()))
                .toList();
        return new RouteSchedule(
                in.getCrs(), in.getT0(), in.getDt(), in.getRechargesList(), in.getUnreachable(), warnings);
    }
}
