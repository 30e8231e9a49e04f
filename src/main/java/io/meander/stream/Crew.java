package io.meander.stream;

import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * What the partitions of an instance share.
 *
 * @param workers take the lanes' turns, in the order in which they were asked for
 * @param results may block
 */
record Crew(
        Settings settings, Inbox inbox, Executor workers, Workshop workshop, Shelf shelf, Consumer<Outcome> results) {}
