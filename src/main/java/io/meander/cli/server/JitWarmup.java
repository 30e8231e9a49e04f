package io.meander.cli.server;

import io.meander.cli.console.DaemonThreads;
import io.meander.cli.demo.DemoScene;
import io.meander.density.ToneFilters;
import io.meander.engine.InputLimits;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.format.image.ImageDecoder;
import io.meander.format.image.PnmCodec;
import io.meander.format.trajectory.TrajectoryFormat;
import javax.imageio.ImageIO;

/** Fits made-up pictures on a second core while a command starts, so that real ones meet loaded and compiled code. */
public final class JitWarmup {
    /** Fewer leave parts of the solver to the interpreter; more are still running when the service is ready. */
    private static final int FRAMES = 24;

    /** This sketch is done by the time that the flags have been read. A larger one would take the core from the fit. */
    private static final int SKETCH_SIDE = 64;

    private static final int SKETCH_DOTS = 512;

    private JitWarmup() {}

    static void startForStreams() {
        start(() -> {
            DemoScene scene = new DemoScene();
            Fitter fitter = new Fitter(Spec.defaults());
            for (int frame = 0; frame < FRAMES; frame++) {
                if (frame == FRAMES / 2) {
                    fitter.restore(null);
                }
                TrajectoryFormat.JSON.write(
                        fitter.update(ImageDecoder.read(PnmCodec.writePgm(scene.render(4 * frame)), InputLimits.NONE)));
            }
        });
    }

    public static void startForOnePicture() {
        start(() -> {
            ImageIO.getImageReadersByFormatName("png").next().dispose();
            Spec spec =
                    Spec.builder().shape(Spec.Shape.DOTS).points(SKETCH_DOTS).build();
            TrajectoryFormat.JSON.write(new Fitter(spec).update(ToneFilters.uniform(SKETCH_SIDE, SKETCH_SIDE)));
        });
    }

    private static void start(Runnable rehearsal) {
        Thread thread = DaemonThreads.factory("meander-rehearsal").newThread(rehearsal);
        thread.setUncaughtExceptionHandler((dead, cause) -> {}); // the real work meets the same fault, and reports it
        thread.start();
    }
}
