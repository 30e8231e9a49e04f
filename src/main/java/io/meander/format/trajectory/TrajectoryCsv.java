package io.meander.format.trajectory;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.text.DecimalText;
import io.meander.format.text.WeightRounding;

/** Writes a trajectory as CSV with the columns x and y, plus weight, color, and dash or curve where those apply. */
final class TrajectoryCsv {
    private TrajectoryCsv() {}

    static byte[] write(Trajectory trajectory) {
        boolean hasWeights = trajectory.spec().weights() == Spec.Weights.FREE;
        boolean hasColors = trajectory.spec().color();
        boolean hasDashes = trajectory.spec().shape() == Spec.Shape.DASHES;
        boolean hasCurves = trajectory.spec().curves() > 1;
        long[] shares = hasWeights ? WeightRounding.toTrillionths(trajectory) : new long[0];
        StringBuilder csv = new StringBuilder("x,y")
                .append(hasWeights ? ",weight" : "")
                .append(hasColors ? ",color" : "")
                .append(hasCurves ? ",curve" : "")
                .append(hasDashes ? ",dash\n" : "\n");
        for (int i = 0, curve = 0; i < trajectory.size(); i++) {
            DecimalText.append(csv, trajectory.x(i)).append(',');
            DecimalText.append(csv, trajectory.y(i));
            if (hasWeights) {
                DecimalText.appendShare(csv.append(','), shares[i]);
            }
            if (hasColors) {
                DecimalText.appendColor(csv.append(','), trajectory.color(i));
            }
            if (hasCurves) {
                curve += i == trajectory.curveStart(curve + 1) ? 1 : 0;
                csv.append(',').append(curve);
            }
            if (hasDashes) {
                csv.append(',').append(i / 2);
            }
            csv.append('\n');
        }
        return csv.toString().getBytes(UTF_8);
    }
}
