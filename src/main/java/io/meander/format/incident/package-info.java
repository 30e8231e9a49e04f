/** Reads CSV tables of incidents, detecting columns, numbers and times. Start at {@link IncidentCsvReader}. */
@NullMarked
package io.meander.format.incident;

import org.jspecify.annotations.NullMarked;
