package io.meander.cli.server;

import io.meander.cli.demo.DemoScene;
import io.meander.concurrent.DaemonThreads;
import io.meander.engine.Engine;
import io.meander.engine.Job;
import io.meander.engine.JobState;
import io.meander.engine.RasterSize;
import io.meander.engine.Transition;
import io.meander.engine.Update;
import io.meander.fit.Spec;
import io.meander.format.image.EncodedFrame;
import io.meander.format.image.PnmCodec;
import io.meander.format.trajectory.TrajectoryFormat;
import javax.imageio.ImageIO;

/** Fits synthetic pictures on a second core while a command starts, so the solver is compiled for the real ones. */
public final class JitWarmup {
    /** With fewer, parts of the solver are still interpreted; with more, it runs on after the service is ready. */
    private static final int FRAMES = 24;

    /** This small fit ends by the time that the flags are parsed. A larger one would compete with the real fit. */
    private static final int SKETCH_SIDE = 64;

    private static final int SKETCH_DOTS = 512;

    private JitWarmup() {}

    static void startForStreams() {
        start(() -> {
            DemoScene scene = new DemoScene(0);
            Engine engine = new Engine();
            JobState state = JobState.NEW;
            for (int frame = 0; frame < FRAMES; frame++) {
                EncodedFrame image = new EncodedFrame(PnmCodec.writePgm(scene.render(4 * frame)));
                boolean startsCold = frame == FRAMES / 2;
                Transition next = engine.apply(startsCold ? JobState.NEW : state, new Update.NewFrame(image));
                TrajectoryFormat.JSON.write(next.trajectory().orElseThrow());
                state = next.state();
            }
        });
    }

    public static void startForOnePicture() {
        start(() -> {
            ImageIO.getImageReadersByFormatName("png").next().dispose();
            Spec spec =
                    Spec.builder().shape(Spec.Shape.DOTS).points(SKETCH_DOTS).build();
            Update sketch = new Update.SpreadEvenly(new RasterSize(SKETCH_SIDE, SKETCH_SIDE));
            Transition result = new Engine().apply(JobState.of(Job.of(spec)), sketch);
            TrajectoryFormat.JSON.write(result.trajectory().orElseThrow());
        });
    }

    private static void start(Runnable warmup) {
        Thread thread = DaemonThreads.create("meander-warmup", warmup);
        thread.setUncaughtExceptionHandler((dead, cause) -> {}); // the real work meets the same fault, and reports it
        thread.start();
    }
}
