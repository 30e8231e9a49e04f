package io.meander.transport;

import io.meander.concurrent.CancellableThread;

/**
 * The regular (weighted Delaunay) triangulation of sites in a rectangle: the dual of their power diagram. A site whose
 * cell is empty is <em>hidden</em> and belongs to no triangle; of two equal sites, the later is hidden. Any input is
 * allowed, however degenerate.
 *
 * <p>The last triangulation is updated where possible, which is several times faster than a rebuild.
 * {@link RobustPredicates} breaks all ties, so the triangles are the same either way. Only their numbers differ, and no
 * result may depend on those.
 */
final class RegularTriangulation {
    final HalfEdgeMesh mesh = new HalfEdgeMesh();

    private final BowyerWatsonBuilder builder = new BowyerWatsonBuilder(mesh);
    private final SiteRelocator relocator = new SiteRelocator(mesh);
    private final LawsonFlipper flipper = new LawsonFlipper(mesh);
    private final TriangleRenumberer renumberer = new TriangleRenumberer(mesh);
    private double extent;

    /** Whether the mesh is a triangulation with no site hidden. */
    private boolean hasNoHiddenSite;

    /** How often the triangulation was built from scratch. */
    long rebuildCount;

    /** Triangulates {@code sites}, which lie in [0, newExtent]². */
    void triangulate(Sites sites, double newExtent) {
        CancellableThread.checkCancelled();
        boolean mayUpdate = hasNoHiddenSite && sites.count() == mesh.siteCount && newExtent == extent;
        hasNoHiddenSite = false;
        extent = newExtent;
        if (mayUpdate && relocator.moveTo(sites) && flipper.legalize()) {
            hasNoHiddenSite = true;
        } else {
            rebuildCount++;
            hasNoHiddenSite = builder.build(sites, extent);
            if (hasNoHiddenSite) {
                renumberer.apply();
            }
        }
    }

    /**
     * Updates the triangulation for new potentials. The last {@link #triangulate} must have hidden no site.
     *
     * @return false if the new potentials hide a site. The triangles then form no diagram, but another call may follow
     */
    boolean updatePotentials(double[] potential) {
        CancellableThread.checkCancelled();
        mesh.setPotentials(potential);
        return flipper.legalize();
    }
}
