package io.meander.stream;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** What the command line has settled before the service starts. */
@ConfigMapping(prefix = "meander.service")
public interface Settings {
    String prefix();

    /** The partitions of the updates topic. */
    int partitions();

    long maxPixels();

    int maxPoints();

    /** In one update. */
    @WithDefault("${MEANDER_MAX_EVENTS:100000}")
    int maxEvents();

    /** Of one stream's grids. */
    @WithDefault("${MEANDER_MAX_SOURCES:64}")
    int maxSources();

    /** In all layers of one stream, each of which takes four bytes in its state. */
    @WithDefault("${MEANDER_MAX_CELLS:4194304}")
    int maxCells();

    int maxUpdateBytes();

    /** The largest records that the broker takes on the trajectories topic, and on the state topic. */
    int maxTrajectoryBytes();

    int maxStateBytes();
}
