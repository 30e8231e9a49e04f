/** What {@code demo} shows without an input: an animation, {@code DemoScene}, or a patrol, {@code DemoPatrol}. */
@NullMarked
package io.meander.cli.demo;

import org.jspecify.annotations.NullMarked;
