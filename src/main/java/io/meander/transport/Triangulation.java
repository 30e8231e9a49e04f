package io.meander.transport;

import io.meander.Leash;

/**
 * The regular (weighted Delaunay) triangulation of sites in a rectangle: the dual of their power diagram. A site whose
 * cell is empty is <em>hidden</em> and belongs to no triangle; of two equal sites, the later is hidden. Any input is
 * allowed, however degenerate.
 *
 * <p>It is mended where that is possible, which is several times faster than building it. {@link Predicates} break all
 * ties, so the triangles are the same either way. Only their numbers differ, and no result may depend on those.
 */
final class Triangulation {
    final Mesh mesh = new Mesh();

    private final Insertion insertion = new Insertion(mesh);
    private final Relocation relocation = new Relocation(mesh);
    private final Flips flips = new Flips(mesh);
    private final Renumbering renumbering = new Renumbering(mesh);
    private double extent;

    /** Whether the mesh is a triangulation with no site hidden. */
    private boolean isWhole;

    private long builds;

    /** Triangulates {@code sites}, which lie in [0, newExtent]². */
    void fit(Sites sites, double newExtent) {
        Leash.check();
        boolean mayMend = isWhole && sites.count() == mesh.siteCount && newExtent == extent;
        isWhole = false;
        extent = newExtent;
        if (mayMend && relocation.moveTo(sites) && flips.legalize()) {
            isWhole = true;
        } else {
            builds++;
            isWhole = insertion.build(sites, extent);
            if (isWhole) {
                renumbering.apply();
            }
        }
    }

    /**
     * Follows a change of potentials. The last fit must have hidden no site.
     *
     * @return false if the new potentials hide a site. The triangles then form no diagram, but another call may follow
     */
    boolean reweigh(double[] potential) {
        Leash.check();
        mesh.weigh(potential);
        return flips.legalize();
    }

    /** How often it could not be mended. */
    long builds() {
        return builds;
    }
}
