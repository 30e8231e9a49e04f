/**
 * Picocli mixins that turn groups of flags into a job, or into the settings of an output. A new field of the spec gets
 * its flag in {@link io.meander.cli.option.SpecOptions} or {@link io.meander.cli.option.JobOptions}.
 */
@NullMarked
package io.meander.cli.option;

import org.jspecify.annotations.NullMarked;
