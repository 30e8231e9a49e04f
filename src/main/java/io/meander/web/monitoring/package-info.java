@NullMarked
package io.meander.web.monitoring;

import org.jspecify.annotations.NullMarked;
