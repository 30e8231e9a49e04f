/** Building blocks of the text formats: character set detection, delimited tables, numbers and XML output. */
@NullMarked
package io.meander.format.text;

import org.jspecify.annotations.NullMarked;
