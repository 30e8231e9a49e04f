/**
 * The built-in content of {@code demo}: an animation, {@link io.meander.cli.demo.DemoScene}, and a simulated patrol,
 * {@link io.meander.cli.demo.DemoPatrol}.
 */
@NullMarked
package io.meander.cli.demo;

import org.jspecify.annotations.NullMarked;
