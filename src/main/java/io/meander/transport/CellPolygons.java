package io.meander.transport;

import java.util.Arrays;

/** The cells of a power diagram as convex polygons clipped to a rectangle, which they tile for any sites. */
public final class CellPolygons {
    /** Corners nearer than this share of the extent are one. Cocircular sites give the same corner several times. */
    private static final double MERGE_DISTANCE = 1e-12;

    private final HalfEdgeMesh mesh = new HalfEdgeMesh();
    private final double width;
    private final double height;
    private final double[] vertices;
    private final boolean[] isVisible;

    /** For sites in [0, width] × [0, height]. */
    public CellPolygons(Sites sites, double width, double height) {
        this.width = width;
        this.height = height;
        new BowyerWatsonBuilder(mesh).build(sites, Math.max(width, height));
        vertices = new double[2 * (mesh.edgeCount / 3)];
        mesh.computePowerVertices(vertices);
        isVisible = new boolean[sites.count() + HalfEdgeMesh.GHOSTS];
        for (int edge = 0; edge < mesh.edgeCount; edge++) {
            if (mesh.origin[edge] != HalfEdgeMesh.NONE) {
                isVisible[mesh.origin[edge]] = true;
            }
        }
    }

    /** A cell's corners in order, with x and y alternating. It has none if it is hidden or lies outside. */
    public double[] of(int site) {
        if (!isVisible[site]) {
            return new double[0];
        }
        double[] cell = clip(clip(unclipped(site), 0, 0, -1), 0, width, 1);
        return withoutRepeatedCorners(clip(clip(cell, 1, 0, -1), 1, height, 1));
    }

    private double[] unclipped(int site) {
        double[] corners = new double[16];
        int size = 0;
        int edge = mesh.outgoing[site];
        do {
            corners = size < corners.length ? corners : Arrays.copyOf(corners, 2 * size);
            corners[size++] = vertices[2 * (edge / 3)];
            corners[size++] = vertices[2 * (edge / 3) + 1];
            edge = mesh.nextAroundOrigin(edge);
        } while (edge != mesh.outgoing[site]);
        return Arrays.copyOf(corners, size);
    }

    /** Cuts off what lies beyond {@code limit} along an axis, in the direction of {@code sign}. */
    private static double[] clip(double[] corners, int axis, double limit, int sign) {
        double[] kept = new double[2 * corners.length];
        int size = 0;
        for (int k = 0; k < corners.length; k += 2) {
            int next = (k + 2) % corners.length;
            boolean isInside = sign * (corners[k + axis] - limit) <= 0;
            if (isInside) {
                kept[size++] = corners[k];
                kept[size++] = corners[k + 1];
            }
            if (isInside != (sign * (corners[next + axis] - limit) <= 0)) {
                int in = isInside ? k : next; // both cells of a border then find the same crossing
                int out = isInside ? next : k;
                double share = (limit - corners[in + axis]) / (corners[out + axis] - corners[in + axis]);
                kept[size + axis] = limit;
                kept[size + 1 - axis] =
                        corners[in + 1 - axis] + share * (corners[out + 1 - axis] - corners[in + 1 - axis]);
                size += 2;
            }
        }
        return Arrays.copyOf(kept, size);
    }

    private double[] withoutRepeatedCorners(double[] corners) {
        double[] kept = new double[corners.length];
        int size = 0;
        for (int k = 0; k < corners.length; k += 2) {
            int next = (k + 2) % corners.length;
            double apart = Math.abs(corners[k] - corners[next]) + Math.abs(corners[k + 1] - corners[next + 1]);
            if (apart > MERGE_DISTANCE * Math.max(width, height)) {
                kept[size++] = corners[k];
                kept[size++] = corners[k + 1];
            }
        }
        return Arrays.copyOf(kept, size < 6 ? 0 : size);
    }
}
