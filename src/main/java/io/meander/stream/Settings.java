package io.meander.stream;

import io.smallrye.config.ConfigMapping;

/** What the command line has settled before the service starts. */
@ConfigMapping(prefix = "meander.service")
public interface Settings {
    String prefix();

    /** The partitions of the updates topic. */
    int partitions();

    long maxPixels();

    int maxPoints();

    /** In one update. */
    int maxEvents();

    /** Of one stream's grids. */
    int maxSources();

    /** In all layers of one stream, each of which takes four bytes in its state. */
    int maxCells();

    int maxUpdateBytes();

    /** The largest records that the broker takes on the trajectories topic, and on the state topic. */
    int maxTrajectoryBytes();

    int maxStateBytes();
}
