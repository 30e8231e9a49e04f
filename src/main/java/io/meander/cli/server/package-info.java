@NullMarked
package io.meander.cli.server;

import org.jspecify.annotations.NullMarked;
