@NullMarked
package io.meander.cli.kafka;

import org.jspecify.annotations.NullMarked;
