package io.meander.fit;

import com.sun.management.ThreadMXBean;
import io.meander.density.Density;
import io.meander.fit.descent.ShapeModel;
import io.meander.fit.descent.TransportDescent;
import io.meander.fit.model.SolverState;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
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
        TransportDescent descent = new TransportDescent();
        double[] bytes = new double[7];
        for (int time = 0; time < bytes.length; time++) {
            fitter.update(TestScenes.spot(640, 480, time));
            Density next = TestScenes.spot(640, 480, time + 1).darkness();
            ShapeModel model = SpecResolver.shapeModel(spec, 640, 480);
            SolverState state = fitter.checkpoint().orElseThrow().fit.stateFor(model);
            long[] threads = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread instanceof ForkJoinWorkerThread || thread.equals(Thread.currentThread()))
                    .mapToLong(Thread::getId)
                    .toArray();
            long[] before = THREADS.getThreadAllocatedBytes(threads);
            descent.load(next, false);
            descent.iterate(model, state, TransportDescent.StepMode.DAMPED, 16, new SplittableRandom(1));
            long[] after = THREADS.getThreadAllocatedBytes(threads);
            for (int k = 0; k < threads.length; k++) {
                bytes[time] += Math.max(0, after[k] - before[k]); // a thread that has ended reads -1
            }
        }
        return MeasuredDrawing.median(bytes);
    }
}
