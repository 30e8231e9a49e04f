package io.meander.stream;

import java.util.List;

/** Updates of one partition, and all that they lead to. They are committed together or not at all. */
record Outcome(Partition partition, List<Arrival> arrivals, List<Effect> effects) {}
