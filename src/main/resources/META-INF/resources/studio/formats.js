// The formats in which a result can be downloaded: one row for each of the service's formats of drawings and of routes.

/** @typedef {{extension: string, name: string, use: string, isPerSortie?: boolean}} Format */

/** @type {Format[]} */
export const DRAWING_FORMATS = [
  { extension: "svg", name: "SVG", use: "Vectors, for print and editing" },
  { extension: "png", name: "PNG", use: "A picture, with true tones" },
  { extension: "cells.svg", name: "Cells", use: "The cell that each point stands for" },
  { extension: "gcode", name: "G-code", use: "For a pen plotter or a laser" },
  { extension: "hpgl", name: "HPGL", use: "For HP plotters and cutters" },
  { extension: "csv", name: "CSV", use: "The points, as a table" },
  { extension: "json", name: "JSON", use: "The trajectory's message" },
];

/** @type {Format[]} */
export const ROUTE_FORMATS = [
  { extension: "svg", name: "SVG", use: "The map, as vectors" },
  { extension: "png", name: "PNG", use: "The map, as a picture" },
  { extension: "geojson", name: "GeoJSON", use: "The sorties, for a GIS" },
  { extension: "gpx", name: "GPX", use: "A timed track for each sortie" },
  { extension: "kml", name: "KML", use: "Sorties and zones, for a globe" },
  { extension: "csv", name: "CSV", use: "Places and times, as a table" },
  { extension: "json", name: "JSON", use: "The route's message" },
  { extension: "plan", name: "Plan", use: "For QGroundControl, with a fence", isPerSortie: true },
  { extension: "waypoints", name: "Waypoints", use: "As QGC WPL 110", isPerSortie: true },
];
