package io.meander.cli.demo;

import io.meander.cli.feed.Pacer;
import io.meander.cli.feed.UpdateFeed;
import io.meander.density.GreyImage;
import io.meander.format.image.PnmCodec;
import io.meander.text.Wording;
import java.io.IOException;

/** The built-in animation: a ringed planet that sways over dunes under a moving light. Its frames loop seamlessly. */
public final class DemoScene implements UpdateFeed {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 480;
    private static final int FRAMES = 720;
    private static final double RADIUS = 125;

    /** The semi-axes of the ring's outer edge. */
    private static final double RING_RADIUS_X = 250;

    private static final double RING_RADIUS_Y = 66;

    private final float[] backdrop = new float[WIDTH * HEIGHT];
    private final Pacer pacer;
    private long sent;

    /** With an {@code fps} of 0 it plays as fast as the sink takes the frames. */
    public DemoScene(double fps) {
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                backdrop[y * WIDTH + x] = (float) landscape(x, y);
            }
        }
        pacer = Pacer.ofFrames(fps);
    }

    @Override
    public String play(UpdateSink sink, int maxBytes) throws IOException, InterruptedException {
        for (int frame = 0; frame < FRAMES; frame++) {
            byte[] file = PnmCodec.writePgm(render(frame));
            pacer.await((double) sent++);
            sink.accept(file);
        }
        return Wording.count(FRAMES, "frame");
    }

    @Override
    public boolean canRepeat() {
        return true;
    }

    private static double landscape(int x, int y) {
        for (int dune = 1; dune >= 0; dune--) {
            double crest = 392 + 46 * dune + 16 * Math.sin(x / (70.0 + 15 * dune) + 2.3 * dune);
            if (y > crest) {
                return Math.min(0.85, 0.25 + (y - crest) / 50);
            }
        }
        return 0.86;
    }

    public GreyImage render(int frame) {
        double phase = 2 * Math.PI * frame / FRAMES;
        double centreX = 320 + 50 * Math.sin(phase);
        double centreY = 190 + 12 * Math.sin(2 * phase);
        double cos = Math.cos(0.25 * Math.cos(phase));
        double sin = Math.sin(0.25 * Math.cos(phase));
        double lightX = -0.55 * Math.cos(phase);
        float[] grey = backdrop.clone();
        for (int row = (int) (centreY - RADIUS); row <= centreY + RADIUS; row++) {
            for (int column = (int) (centreX - RING_RADIUS_X); column <= centreX + RING_RADIUS_X; column++) {
                double x = column - centreX;
                double y = row - centreY;
                double along = (cos * x - sin * y) / RING_RADIUS_X;
                double near = (cos * y + sin * x) / RING_RADIUS_Y;
                double ring = along * along + near * near;
                boolean isPlanet = x * x + y * y < RADIUS * RADIUS;
                if (ring < 1 && ring > 0.45 && (near > 0 || !isPlanet)) {
                    grey[row * WIDTH + column] = isPlanet ? 0.8f : 0.3f;
                } else if (isPlanet) {
                    grey[row * WIDTH + column] = shade(x / RADIUS, y / RADIUS, lightX);
                }
            }
        }
        return GreyImage.of(WIDTH, HEIGHT, grey);
    }

    /** The grey level of a matt unit sphere that is lit from above and from one side. */
    private static float shade(double x, double y, double lightX) {
        double light = Math.max(0, lightX * x - 0.55 * y + 0.6 * Math.sqrt(Math.max(0, 1 - x * x - y * y)));
        return (float) (0.6 * light * light);
    }
}
