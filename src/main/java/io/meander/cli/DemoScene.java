package io.meander.cli;

import io.meander.density.GreyImage;
import io.meander.format.Pnm;
import java.io.IOException;

/** The built-in scene: two moons that circle a ringed planet, over dunes. One play is one seamless loop. */
final class DemoScene implements Frames {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 480;
    private static final int FRAMES = 900;
    private static final double PLANET_X = 320;
    private static final double PLANET_Y = 190;

    private final float[] backdrop = new float[WIDTH * HEIGHT];

    DemoScene() {
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                backdrop[y * WIDTH + x] = (float) landscape(x, y);
            }
        }
    }

    @Override
    public void play(Sink sink) throws IOException, InterruptedException {
        for (int frame = 0; frame < FRAMES; frame++) {
            sink.accept(Pnm.write(at(2 * Math.PI * frame / FRAMES)));
        }
    }

    private static double landscape(int x, int y) {
        for (int dune = 2; dune >= 0; dune--) {
            double crest = 372 + 36 * dune + 18 * Math.sin(x / (70.0 + 15 * dune) + 2.3 * dune);
            if (y > crest) {
                return Math.min(0.8, 0.3 - 0.1 * dune + (y - crest) / 70);
            }
        }
        return 0.8 + 0.06 * y / HEIGHT;
    }

    private GreyImage at(double phase) {
        float[] grey = backdrop.clone();
        for (int side = -1; side <= 1; side += 2) { // what is behind the planet, the planet, what is in front
            if (side > 0) {
                drawBall(grey, PLANET_X, PLANET_Y, 100, phase);
            }
            drawRing(grey, side, 0.25 * Math.sin(phase));
            drawMoon(grey, side, 2 * phase, 265, 105, 38);
            drawMoon(grey, side, 2.5 - 3 * phase, 205, 135, 26);
        }
        return GreyImage.of(WIDTH, HEIGHT, grey);
    }

    private static void drawMoon(float[] grey, int side, double angle, double across, double down, double radius) {
        if (Math.sin(angle) >= 0 == side > 0) {
            drawBall(grey, PLANET_X + across * Math.cos(angle), PLANET_Y + down * Math.sin(angle), radius, 0);
        }
    }

    /** A matt sphere, which must lie within the frame, lit from the upper left. */
    private static void drawBall(float[] grey, double centreX, double centreY, double radius, double phase) {
        double lightX = -0.55 * Math.cos(phase);
        for (int y = (int) (centreY - radius); y <= centreY + radius; y++) {
            for (int x = (int) (centreX - radius); x <= centreX + radius; x++) {
                double u = (x - centreX) / radius;
                double v = (y - centreY) / radius;
                if (u * u + v * v < 1) {
                    double light = Math.max(0, lightX * u - 0.55 * v + 0.6 * Math.sqrt(1 - u * u - v * v));
                    grey[y * WIDTH + x] = (float) (0.65 * light * light);
                }
            }
        }
    }

    private static void drawRing(float[] grey, int side, double tilt) {
        double cos = Math.cos(tilt);
        double sin = Math.sin(tilt);
        for (int y = (int) PLANET_Y - 70; y < PLANET_Y + 70; y++) {
            for (int x = (int) PLANET_X - 190; x < PLANET_X + 190; x++) {
                double u = (cos * (x - PLANET_X) + sin * (y - PLANET_Y)) / 185;
                double v = (cos * (y - PLANET_Y) - sin * (x - PLANET_X)) / 48;
                if (v * side >= 0 && u * u + v * v < 1 && u * u + v * v > 0.5) {
                    grey[y * WIDTH + x] = 0.3f;
                }
            }
        }
    }
}
