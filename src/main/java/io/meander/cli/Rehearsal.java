package io.meander.cli;

import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.format.Images;
import io.meander.format.Limits;
import io.meander.format.OutputFormat;
import io.meander.format.Pnm;

/** Fits a few made-up frames while the service starts, so that the first real ones meet compiled code. */
final class Rehearsal {
    /** Fewer leave parts of the solver to the interpreter; more are still running when the service is ready. */
    private static final int FRAMES = 24;

    private Rehearsal() {}

    static void start() {
        Thread thread = new Thread(Rehearsal::run, "meander-rehearsal");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run() {
        DemoScene scene = new DemoScene();
        Fitter fitter = new Fitter(Spec.defaults());
        for (int frame = 0; frame < FRAMES; frame++) {
            if (frame == FRAMES / 2) {
                fitter.restore(null);
            }
            OutputFormat.JSON.write(fitter.update(Images.read(Pnm.write(scene.at(4 * frame)), Limits.NONE)));
        }
    }
}
