package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.InputException;
import io.meander.density.GreyImage;
import io.meander.fit.shape.InfeasibilityDiagnosisTest;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import io.meander.testing.TrajectoryAssertions;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** No sequence of frames and specs, however odd, may make a fit fail or break a bound. */
class OddInputsTest {
    private static final int[] SIDES = {1, 2, 3, 17, 64, 200};
    private static final int[] COUNTS = {2, 3, 4, 10, 100, 600};
    private static final double[] BOUNDS = {1e-6, 0.01, 0.5, 3, 50, 1e9};

    @Property(seed = "1", tries = 150)
    void everyTrajectoryIsAdmissible(@ForAll long seed) {
        Random random = new Random(seed);
        int count = pick(COUNTS, random);
        Fitter fitter = new Fitter(spec(count, random));
        int width = pick(SIDES, random);
        int height = pick(SIDES, random);
        for (int frame = 0; frame < 5; frame++) {
            if (random.nextInt(4) == 0) {
                fitter.setSpec(spec(count, random));
            }
            width = random.nextInt(4) == 0 ? pick(SIDES, random) : width;

            Trajectory trajectory = fitter.update(picture(width, height, random));

            assertThat(MeasuredDrawing.of(trajectory).assertAdmissible().x()).hasSize(count);
            assertThat(trajectory.w2()).isFinite();
            fitter.restore(
                    Checkpoint.fromBytes(fitter.checkpoint().orElseThrow().toBytes()));
        }
    }

    /** Infeasible constraints are the only error allowed, and the suggested value must then work. */
    @Property(seed = "2", tries = 150)
    void anyConstraintsAreMetOrRefusedWithAValueThatWorks(@ForAll long seed) {
        Random random = new Random(seed);
        int width = pick(SIDES, random);
        int height = random.nextInt(3) == 0 ? pick(SIDES, random) : width;
        Spec spec = anySpec(width, height, random);
        GreyImage first = picture(width, height, random);
        Fitter fitter = new Fitter(spec);
        try {
            TrajectoryAssertions.assertMeetsSpec(fitter.update(first));
        } catch (InputException conflict) {
            assertThat(conflict.code()).isEqualTo(InputException.Code.BAD_SPEC);
            Optional<Spec> relaxed = InfeasibilityDiagnosisTest.withSuggestedValue(spec, conflict.getMessage());
            if (relaxed.isEmpty()) {
                assertThat(spec.mean().isPresent() || !spec.pins().isEmpty())
                        .as(conflict.getMessage())
                        .isTrue();
                return;
            }
            fitter.setSpec(relaxed.get());
            TrajectoryAssertions.assertMeetsSpec(fitter.update(first));
        }
        for (int frame = 0; frame < 2; frame++) {
            fitter.restore(
                    Checkpoint.fromBytes(fitter.checkpoint().orElseThrow().toBytes()));
            Trajectory trajectory = fitter.update(
                    random.nextInt(6) == 0 ? TestScenes.flat(width, height, 1) : picture(width, height, random));
            TrajectoryAssertions.assertMeetsSpec(trajectory);
            assertThat(trajectory.w2()).isFinite();
        }
    }

    static Spec anySpec(int width, int height, Random random) {
        int count = Math.max(3, pick(COUNTS, random));
        double spacing = Math.sqrt((double) width * height / count);
        Spec.Builder spec = Spec.builder()
                .points(count)
                .seed(random.nextLong())
                .color(random.nextBoolean())
                .weights(random.nextInt(4) == 0 ? Spec.Weights.FREE : Spec.Weights.EQUAL)
                .interpolation(Spec.Interpolation.values()[Math.max(0, random.nextInt(-3, 3))]);
        switch (random.nextInt(8)) {
            case 0 -> {
                return spec.shape(Spec.Shape.DOTS).build();
            }
            case 1 -> {
                return spec.shape(Spec.Shape.DASHES)
                        .dashLength(spacing * around(30, random))
                        .build();
            }
            case 2, 3 -> spec.maxStep(spacing * around(10, random)).maxAccel(spacing * around(30, random));
            case 4 -> spec.length(count * spacing * around(5, random));
            default -> spec.length(count * spacing * around(5, random) / 2).minRadius(spacing * around(10, random));
        }
        if (random.nextInt(4) == 0) {
            spec.mean(width * random.nextDouble(0.2, 0.8), height * random.nextDouble(0.2, 0.8));
        }
        return spec.closed(random.nextBoolean())
                .pins(random.ints(random.nextInt(4), 0, count)
                        .distinct()
                        .mapToObj(i -> new Spec.Pin(i, width * random.nextInt(9) / 8.0, height * random.nextDouble()))
                        .toList())
                .build();
    }

    /** From 1 / {@code factor} to {@code factor}. */
    private static double around(double factor, Random random) {
        return Math.pow(factor, random.nextDouble(-1, 1));
    }

    private static int pick(int[] choices, Random random) {
        return choices[random.nextInt(choices.length)];
    }

    private static Spec spec(int count, Random random) {
        Spec.Builder spec = Spec.builder().points(count).seed(random.nextLong());
        return switch (random.nextInt(3)) {
            case 0 -> spec.shape(Spec.Shape.DOTS).build();
            case 1 -> spec.build();
            default ->
                spec.maxStep(BOUNDS[random.nextInt(BOUNDS.length)])
                        .maxAccel(BOUNDS[random.nextInt(BOUNDS.length)])
                        .build();
        };
    }

    /** One dark pixel, and around it: nothing, specks, noise, black, a checkerboard, or next to nothing. */
    static GreyImage picture(int width, int height, Random random) {
        int kind = random.nextInt(6);
        double darkX = (random.nextInt(width) + 0.5) / width;
        double darkY = (random.nextInt(height) + 0.5) / height;
        return TestScenes.of(
                width,
                height,
                (x, y) -> x == darkX && y == darkY
                        ? 0
                        : switch (kind) {
                            case 0 -> 1;
                            case 1 -> random.nextInt(300) == 0 ? 0 : 1;
                            case 2 -> random.nextDouble();
                            case 3 -> 0;
                            case 4 -> ((int) (4 * x) + (int) (4 * y)) % 2;
                            default -> 1 - 1e-7;
                        });
    }
}
