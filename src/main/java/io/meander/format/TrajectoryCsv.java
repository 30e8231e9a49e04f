package io.meander.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.fit.Trajectory;

/** A trajectory as a table with the columns x and y. */
final class TrajectoryCsv {
    private TrajectoryCsv() {}

    static byte[] write(Trajectory trajectory) {
        StringBuilder csv = new StringBuilder("x,y\n");
        for (int i = 0; i < trajectory.size(); i++) {
            Decimals.append(csv, trajectory.x(i)).append(',');
            Decimals.append(csv, trajectory.y(i)).append('\n');
        }
        return csv.toString().getBytes(UTF_8);
    }
}
