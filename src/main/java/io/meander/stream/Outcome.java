package io.meander.stream;

import java.util.List;

/**
 * Updates of one partition, and all that they lead to. They are committed together or not at all.
 *
 * @param canWait whether its stream has a backlog to work off, and so gains more from throughput than from promptness
 */
record Outcome(Partition partition, List<Arrival> arrivals, List<Effect> effects, boolean canWait) {}
