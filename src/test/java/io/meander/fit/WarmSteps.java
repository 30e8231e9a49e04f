package io.meander.fit;

import com.sun.management.ThreadMXBean;
import io.meander.density.Density;
import io.meander.testing.Drawing;
import io.meander.testing.Scenes;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinWorkerThread;

/** The memory that an iteration of the solver allocates, on a new frame and from the checkpoint of the one before. */
public final class WarmSteps {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private WarmSteps() {}

    /** At the default number of points on 640 × 480, in this thread and those that share its loops. */
    public static double medianBytes(Spec.Shape shape) {
        Spec spec = Spec.builder().shape(shape).build();
        Fitter fitter = new Fitter(spec);
        Descent descent = new Descent();
        double[] bytes = new double[7];
        for (int time = 0; time < bytes.length; time++) {
            fitter.update(Scenes.spot(640, 480, time));
            Density next = Scenes.spot(640, 480, time + 1).darkness();
            Figure figure = Figure.of(spec, 640, 480);
            Layout layout = fitter.checkpoint().orElseThrow().layoutFor(figure);
            long[] threads = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread instanceof ForkJoinWorkerThread || thread.equals(Thread.currentThread()))
                    .mapToLong(Thread::getId)
                    .toArray();
            long[] before = THREADS.getThreadAllocatedBytes(threads);
            descent.load(next, spec.weights());
            descent.iterate(figure, layout, Descent.Pace.GENTLE, 16, new SplittableRandom(1));
            long[] after = THREADS.getThreadAllocatedBytes(threads);
            for (int k = 0; k < threads.length; k++) {
                bytes[time] += Math.max(0, after[k] - before[k]); // a thread that has ended reads -1
            }
        }
        return Drawing.median(bytes);
    }
}
