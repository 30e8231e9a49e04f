/**
 * Reads CSV tables of incidents, detecting their columns, number format and time format. Start at
 * {@link IncidentCsvReader}.
 */
@NullMarked
package io.meander.format.incident;

import org.jspecify.annotations.NullMarked;
