/**
 * What threads share: the cores, scratch buffers, the heap, and a way to cancel a long computation. Start at
 * {@link io.meander.concurrent.ParallelLoop}. It uses only the JDK. Internal.
 */
@NullMarked
package io.meander.concurrent;

import org.jspecify.annotations.NullMarked;
