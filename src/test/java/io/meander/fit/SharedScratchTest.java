package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.InputException;
import io.meander.concurrent.CancellableThread;
import io.meander.density.GreyImage;
import io.meander.testing.TestScenes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.jspecify.annotations.Nullable;

/** Streams that take turns in one fitter, or in one fitter's memory, get what each would get from new fitters. */
class SharedScratchTest {
    private static final int STREAMS = 3;
    private static final int TURNS = 9;

    private static final class FakeStream {
        final int width;
        final int height;
        final Spec spec;

        @Nullable
        Checkpoint last;

        FakeStream(int width, int height, Spec spec) {
            this.width = width;
            this.height = height;
            this.spec = spec;
        }
    }

    @Property(seed = "15", tries = 24, shrinking = ShrinkingMode.OFF)
    void aUsedFitterEqualsANewOneInEveryField(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        List<FakeStream> streams = streams(random);
        FitterScratch scratch = new FitterScratch();
        Fitter only = new Fitter(Spec.defaults());
        Function<Spec, Fitter> used = random.nextBoolean()
                ? scratch::newFitter
                : spec -> {
                    only.setSpec(spec);
                    return only;
                };

        for (int turn = 0; turn < TURNS; turn++) {
            FakeStream stream = streams.get(random.nextInt(STREAMS));
            GreyImage frame = frame(stream, turn, random);
            if (random.nextInt(5) == 0) {
                cancelFit(used.apply(stream.spec), frame, random.nextDouble());
                continue;
            }
            Fitter fresh = new Fitter(stream.spec);

            assertThat(outcome(used.apply(stream.spec), stream.last, frame))
                    .usingRecursiveComparison()
                    .withEqualsForType(Arrays::equals, double[].class)
                    .withEqualsForType(Arrays::equals, byte[].class)
                    .ignoringFieldsMatchingRegexes(".*solveMillis")
                    .isEqualTo(outcome(fresh, stream.last, frame));

            stream.last = fresh.checkpoint().orElse(null);
        }
    }

    private record UpdateOutcome(@Nullable Trajectory trajectory, String error, byte @Nullable [] checkpoint) {}

    private static UpdateOutcome outcome(Fitter fitter, @Nullable Checkpoint last, GreyImage frame) {
        fitter.restore(last);
        try {
            return new UpdateOutcome(
                    fitter.update(frame), "", fitter.checkpoint().orElseThrow().toBytes());
        } catch (InputException e) {
            return new UpdateOutcome(null, String.valueOf(e.getMessage()), null);
        }
    }

    /** Cancels a cold fit once {@code share} of it is done, as the service's time limit does. */
    private static void cancelFit(Fitter fitter, GreyImage frame, double share) throws Exception {
        fitter.onProgress(done -> {
            if (done >= share) {
                Thread.currentThread().interrupt();
            }
        });
        FutureTask<Object> fit = new FutureTask<>(() -> {
            try {
                return outcome(fitter, null, frame);
            } catch (CancellationException e) {
                return e;
            }
        });
        new CancellableThread(fit, "called-off").start();
        fit.get();
        fitter.onProgress(done -> {});
    }

    /** Memory is most fully reused between streams of one size and number of points, so half of them are alike in that. */
    private static List<FakeStream> streams(Random random) {
        List<FakeStream> streams = new ArrayList<>();
        int usualWidth = random.nextBoolean() ? 320 : 40;
        while (streams.size() < STREAMS) {
            boolean isUsual = random.nextBoolean();
            int width = isUsual ? usualWidth : random.nextInt(1, 80);
            int height = isUsual ? usualWidth * 3 / 4 : random.nextInt(1, 80);
            Spec.Builder spec =
                    isUsual ? Spec.builder().points(256) : OddInputsTest.anySpec(width, height, random).toBuilder();
            if (isUsual) {
                switch (random.nextInt(5)) {
                    case 0 -> spec.shape(Spec.Shape.DOTS);
                    case 1 -> spec.shape(Spec.Shape.DASHES).points(128);
                    case 2 -> spec.curves(3);
                    default -> spec.closed(random.nextBoolean());
                }
            }
            Spec.Attraction[] attractions = Spec.Attraction.values();
            spec.density(
                    random.nextInt(4) == 0 ? attractions[random.nextInt(attractions.length)] : Spec.Attraction.DARK);
            streams.add(new FakeStream(width, height, spec.build()));
        }
        return streams;
    }

    private static GreyImage frame(FakeStream stream, int time, Random random) {
        int width = stream.width;
        int height = stream.height;
        return switch (random.nextInt(7)) {
            case 0 -> TestScenes.flat(width, height, 1);
            case 1, 2 -> TestScenes.spot(width, height, time);
            case 3, 4 -> TestScenes.twoFarDots(width, height);
            default -> OddInputsTest.picture(width, height, random);
        };
    }
}
