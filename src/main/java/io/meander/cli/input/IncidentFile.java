package io.meander.cli.input;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.PointEvent;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.JobState;
import io.meander.fit.Spec;
import io.meander.format.incident.Incident;
import io.meander.format.incident.IncidentCsvReader;
import io.meander.format.incident.IncidentCsvSettings.CoordinateSpace;
import io.meander.format.incident.IncidentTable;
import io.meander.format.incident.SkippedRows;
import io.meander.patrol.Patrol;
import io.meander.text.Wording;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * A table of incidents and the job that it is read for. Unless that is a patrol, it has a domain which holds them.
 *
 * @param notes for the user: what had to be chosen, and what in the spec has no effect on this table
 */
public record IncidentFile(Job job, IncidentTable incidents, List<String> notes) {
    /** The advice for a patrol whose input is no table. */
    public static final String PATROL_NEEDS_TABLE =
            "a patrol needs incidents, saved as CSV with columns such as lon and lat";

    /** Throws an {@link InputException} if the table cannot be read, or does not suit the spec. */
    public static IncidentFile read(
            byte[] bytes, TableOptions options, Job job, boolean isReplayed, InputLimits limits) {
        CoordinateSpace ofDrawing = job.width().isPresent() ? CoordinateSpace.PLANE : CoordinateSpace.EITHER;
        CoordinateSpace space = job.patrol().isPresent() ? CoordinateSpace.MAP : ofDrawing;
        boolean needsTimes = isReplayed || job.halfLife().isPresent();
        IncidentTable incidents = IncidentCsvReader.read(bytes, options.resolve(space, needsTimes));
        if (job.patrol().isPresent()) {
            return new IncidentFile(
                    job, incidents, unmatchedWeights(job.patrol().get(), incidents));
        }
        if (incidents.isGeographic()) {
            throw new InputException(
                    Code.BAD_SPEC,
                    "it has longitudes and latitudes, and the spec has no patrol; add --base LON,LAT and --speed M/S,"
                            + " such as " + exampleBase(incidents.rows()) + " --speed 15");
        }
        return job.size()
                .map(size -> new IncidentFile(job, incidents.within(size.width(), size.height()), List.of()))
                .orElseGet(() -> withEnclosingDomain(job, incidents.withoutOutliers(), limits));
    }

    /** For a stream whose spec is not known. Its events may fade, so their times must be right. */
    public static IncidentFile readForAnySpec(byte[] bytes, TableOptions options) {
        IncidentTable incidents = IncidentCsvReader.read(bytes, options.resolve(CoordinateSpace.EITHER, true));
        String note = "No spec is sent, so the stream rejects these events unless it already has "
                + (incidents.isGeographic() ? "a patrol" : "a width and a height, or a frame");
        return new IncidentFile(Job.of(Spec.defaults()), incidents, List.of(note));
    }

    private static String exampleBase(List<Incident> rows) {
        double[] lon = rows.stream().mapToDouble(Incident::x).sorted().toArray();
        double[] lat = rows.stream().mapToDouble(Incident::y).sorted().toArray();
        return String.format(Locale.ROOT, "--base %.4f,%.4f", lon[lon.length / 2], lat[lat.length / 2]);
    }

    private static List<String> unmatchedWeights(Patrol patrol, IncidentTable incidents) {
        SortedSet<String> categories = new TreeSet<>();
        incidents.rows().forEach(row -> categories.add(row.category()));
        categories.remove("");
        return patrol.categoryWeights().keySet().stream()
                .filter(name -> !categories.contains(name))
                .map(name -> "No row has the category " + Wording.quote(name) + ", so its weight does nothing; "
                        + (categories.isEmpty()
                                ? "name the column with --category-column"
                                : "the nearest is " + Wording.quote(Wording.nearest(name, categories))))
                .toList();
    }

    private static IncidentFile withEnclosingDomain(Job job, IncidentTable incidents, InputLimits limits) {
        EnclosingDomain domain = EnclosingDomain.around(incidents.rows(), limits);
        List<String> notes = new ArrayList<>();
        domain.describeShift().ifPresent(notes::add);
        notes.add("To hold them, chose --width " + domain.width() + " --height " + domain.height());
        Job enclosed = job.with(domain.shifted(job.spec()), domain.size());
        return new IncidentFile(enclosed, incidents.shifted(domain.shiftX(), domain.shiftY()), notes);
    }

    /** The time of the newest row, in seconds since 1970. */
    public OptionalDouble newestTime() {
        return incidents.rows().stream()
                .filter(Incident::hasTime)
                .mapToDouble(Incident::time)
                .max();
    }

    /** The job with these incidents as its events. Throws an {@link InputException} if they weigh nothing. */
    public JobState state() {
        double now = newestTime().orElse(0);
        List<PointEvent> events = incidents.rows().stream()
                .map(row -> new PointEvent(row.x(), row.y(), row.hasTime() ? row.time() : now, weightOf(row)))
                .toList();
        JobState state = JobState.of(job).withEvents(events);
        if (!state.hasData()) {
            throw new InputException(
                    Code.NO_MASS, "every incident weighs 0; check the column of weights, and those of the categories");
        }
        return state;
    }

    private double weightOf(Incident row) {
        return row.weight()
                * job.patrol().map(patrol -> patrol.weightOf(row.category())).orElse(1.0);
    }

    /** Prints which columns were used, which rows were left out and why, and what had to be assumed. */
    public void report(PrintWriter err) {
        long used = incidents.rows().size();
        long skipped = incidents.skipped().stream().mapToLong(SkippedRows::rows).sum();
        err.println("Read " + (skipped == 0 ? "" : used + " of ") + Wording.count(used + skipped, "row") + " as "
                + incidents.columns());
        incidents.skipped().forEach(rows -> err.println("Skipped " + rows.describe()));
        incidents.notes().forEach(err::println);
        if (job.halfLife().isPresent() && newestTime().isEmpty()) {
            err.println("No column has times, so all rows are equally old; --time-column names one");
        }
        notes.forEach(err::println);
    }
}
