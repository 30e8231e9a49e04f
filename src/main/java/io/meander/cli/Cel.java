package io.meander.cli;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.OutputFormat;
import io.meander.plot.Painting;
import io.meander.plot.Settings;
import io.meander.video.Bitmap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One frame of a {@link Film}. It is painted at most once, however many outputs want it. */
final class Cel {
    private final Trajectory trajectory;
    private final Settings settings;
    private final double time;
    private final Supplier<byte[]> json;
    private @Nullable Bitmap bitmap;

    Cel(Trajectory trajectory, Settings settings, double time, Supplier<byte[]> json) {
        this.trajectory = trajectory;
        this.settings = settings;
        this.time = time;
        this.json = json;
    }

    /** In seconds since the first frame. */
    double time() {
        return time;
    }

    byte[] in(OutputFormat format) {
        return format == OutputFormat.JSON ? json.get() : format.write(trajectory, settings);
    }

    Bitmap bitmap() {
        if (bitmap == null) {
            bitmap = Bitmap.of(Painting.of(trajectory, settings));
        }
        return bitmap;
    }

    /** For a video, which cannot change its size. */
    Bitmap bitmapLike(Cel first) {
        int ground = trajectory.spec().density() == Spec.Attraction.LIGHT ? 0 : 0xFFFFFF;
        return bitmap().fittedInto(first.bitmap().width(), first.bitmap().height(), ground);
    }
}
