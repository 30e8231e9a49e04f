package io.meander.transport;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;

/** The JMH workloads of {@link PeersBenchmark}. Each runs on one core, and includes whatever sorting it needs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-Xmx2g", "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0"})
public class TriangulationWorkloads {
    @Param({"8192", "262144"})
    public int count;

    private final BowyerWatsonBuilder builder = new BowyerWatsonBuilder(new HalfEdgeMesh());
    private final RegularTriangulation updated = new RegularTriangulation();
    private final Sites[] frames = new Sites[2];
    private Sites weighted;
    private double extent;
    private int frame;

    /** Sites are one apart on average. The frames are as even as a fit's, and a twentieth of that from each other. */
    @Setup
    public void scatter() {
        Random random = new Random(1);
        extent = Math.sqrt(count);
        weighted = new Sites(
                random.doubles(count, 0, extent).toArray(),
                random.doubles(count, 0, extent).toArray(),
                random.doubles(count, 0, 0.1).toArray());
        int columns = (int) Math.ceil(extent);
        frames[0] = new Sites(count);
        frames[1] = new Sites(count);
        for (int i = 0; i < count; i++) {
            double angle = random.nextDouble(2 * Math.PI);
            frames[0].x[i] = i % columns + random.nextDouble(0.2, 0.8);
            frames[0].y[i] = Math.floorDiv(i, columns) + random.nextDouble(0.2, 0.8);
            frames[1].x[i] = frames[0].x[i] + 0.05 * Math.cos(angle);
            frames[1].y[i] = frames[0].y[i] + 0.05 * Math.sin(angle);
        }
    }

    @Benchmark
    public boolean build() {
        return builder.build(weighted, extent);
    }

    @Benchmark
    public long update() {
        updated.triangulate(frames[++frame % 2], extent + 1);
        if (updated.rebuildCount > 1) {
            throw new IllegalStateException("the triangulation was built again");
        }
        return updated.mesh.edgeCount;
    }

    @Benchmark
    public Object tinfour() {
        List<Vertex> vertices = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            vertices.add(new Vertex(weighted.x[i], weighted.y[i], 0, i));
        }
        new HilbertSort().sort(vertices);
        IncrementalTin tin = new IncrementalTin(1);
        tin.add(vertices, null);
        return tin;
    }

    @Benchmark
    public Object jts() {
        DelaunayTriangulationBuilder builder = new DelaunayTriangulationBuilder();
        builder.setSites(IntStream.range(0, count)
                .mapToObj(i -> new Coordinate(weighted.x[i], weighted.y[i]))
                .toList());
        return builder.getSubdivision();
    }
}
