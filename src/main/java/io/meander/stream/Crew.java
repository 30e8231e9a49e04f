package io.meander.stream;

import java.util.function.Consumer;

/**
 * What the partitions of an instance share.
 *
 * @param results may block
 */
record Crew(
        Settings settings,
        Inbox inbox,
        TurnScheduler scheduler,
        Workshop workshop,
        WriteLimits writeLimits,
        Shelf shelf,
        Consumer<Outcome> results) {}
