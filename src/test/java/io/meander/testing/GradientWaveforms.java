package io.meander.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.mri.KSpaceTrajectory;
import io.meander.mri.MriScanner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A k-space trajectory by shot, sample and axis, with checks that share no code with the product. */
public record GradientWaveforms(double[][][] places) {
    private static final Pattern HEADER =
            Pattern.compile("\\{'descr': '<f8', 'fortran_order': False, 'shape': \\((\\d+), (\\d+), 2\\), } *\n");

    public static GradientWaveforms of(KSpaceTrajectory shots) {
        double[][][] places = new double[shots.shotCount()][shots.samplesPerShot()][];
        for (int k = 0; k < shots.size(); k++) {
            places[k / shots.samplesPerShot()][k % shots.samplesPerShot()] = new double[] {shots.x(k), shots.y(k)};
        }
        return new GradientWaveforms(places);
    }

    public static GradientWaveforms ofNpy(byte[] file) {
        assertThat(file).startsWith(0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0);
        ByteBuffer in = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        int length = in.getShort(8);
        Matcher header = HEADER.matcher(new String(file, 10, length, StandardCharsets.US_ASCII));
        assertThat(header.matches()).isTrue();
        assertThat(in.position(10 + length).position() % 64).isZero();
        double[][][] places = new double[Integer.parseInt(header.group(1))][Integer.parseInt(header.group(2))][2];
        for (double[][] shot : places) {
            for (double[] place : shot) {
                place[0] = in.getDouble();
                place[1] = in.getDouble();
            }
        }
        assertThat(in.remaining()).isZero();
        return new GradientWaveforms(places);
    }

    /** The largest gradient in T/m, the largest slew in T/m/s, and the largest coordinate. */
    public record Peaks(double gradient, double slew, double coordinate) {}

    /** Each shot starts at the centre, stays in k-space, and keeps the limits from rest to rest. */
    public Peaks assertPlayable(MriScanner scanner) {
        double perStep = scanner.matrix() / scanner.fov() / 42.576e6 / scanner.raster();
        double gradient = 0;
        double slew = 0;
        double coordinate = 0;
        for (double[][] shot : places) {
            assertThat(Math.hypot(shot[0][0], shot[0][1])).isZero();
            for (int i = 0; i < shot.length; i++) {
                double[] last = shot[Math.max(0, i - 1)];
                double[] here = shot[i];
                double[] next = shot[Math.min(shot.length - 1, i + 1)];
                double bend = Math.hypot(next[0] - 2 * here[0] + last[0], next[1] - 2 * here[1] + last[1]);
                gradient = Math.max(gradient, perStep * Math.hypot(next[0] - here[0], next[1] - here[1]));
                slew = Math.max(slew, perStep * bend / scanner.raster());
                coordinate = Math.max(coordinate, Math.max(Math.abs(here[0]), Math.abs(here[1])));
            }
        }
        assertThat(gradient).isLessThan(scanner.maxGradient());
        assertThat(slew).isLessThan(scanner.maxSlew());
        assertThat(coordinate).isLessThan(0.5);
        return new Peaks(gradient, slew, coordinate);
    }
}
