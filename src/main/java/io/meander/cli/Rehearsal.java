package io.meander.cli;

import io.meander.density.Tones;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.format.Images;
import io.meander.format.Limits;
import io.meander.format.OutputFormat;
import io.meander.format.Pnm;
import javax.imageio.ImageIO;

/** Fits made-up pictures on a second core while a command starts, so that real ones meet loaded and compiled code. */
final class Rehearsal {
    /** Fewer leave parts of the solver to the interpreter; more are still running when the service is ready. */
    private static final int FRAMES = 24;

    /** This sketch is done by the time that the flags have been read. A larger one would take the core from the fit. */
    private static final int SKETCH_SIDE = 64;

    private static final int SKETCH_DOTS = 512;

    private Rehearsal() {}

    static void startForStreams() {
        start(() -> {
            DemoScene scene = new DemoScene();
            Fitter fitter = new Fitter(Spec.defaults());
            for (int frame = 0; frame < FRAMES; frame++) {
                if (frame == FRAMES / 2) {
                    fitter.restore(null);
                }
                OutputFormat.JSON.write(fitter.update(Images.read(Pnm.write(scene.at(4 * frame)), Limits.NONE)));
            }
        });
    }

    static void startForOnePicture() {
        start(() -> {
            ImageIO.getImageReadersByFormatName("png").next().dispose();
            Spec spec = Spec.builder().shape(Spec.Shape.DOTS).points(SKETCH_DOTS).build();
            OutputFormat.JSON.write(new Fitter(spec).update(Tones.even(SKETCH_SIDE, SKETCH_SIDE)));
        });
    }

    private static void start(Runnable rehearsal) {
        Thread thread = Daemons.named("meander-rehearsal").newThread(rehearsal);
        thread.setUncaughtExceptionHandler((dead, cause) -> {}); // the real work meets the same fault, and reports it
        thread.start();
    }
}
