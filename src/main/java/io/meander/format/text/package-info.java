/**
 * Building blocks of the text formats: character set detection ({@link TextDecoder}), delimited tables
 * ({@link CsvTable}), number formatting ({@link DecimalText}) and XML output ({@link XmlWriter}).
 */
@NullMarked
package io.meander.format.text;

import org.jspecify.annotations.NullMarked;
