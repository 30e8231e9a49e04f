@NullMarked
package io.meander.cli.feed;

import org.jspecify.annotations.NullMarked;
