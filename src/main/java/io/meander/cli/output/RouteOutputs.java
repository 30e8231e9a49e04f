package io.meander.cli.output;

import io.meander.cli.console.UsageException;
import io.meander.format.route.RouteFile;
import io.meander.format.route.RouteFormat;
import io.meander.format.route.RouteOutputSettings;
import io.meander.patrol.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The output files of a route, checked before the work begins. All are replaced or none, and no file is deleted. */
public final class RouteOutputs {
    private final Map<Path, RouteFormat> formats = new LinkedHashMap<>();
    private final List<Path> inputs;

    public RouteOutputs(List<Path> outputs, List<Path> inputs) throws IOException {
        this.inputs = inputs;
        for (Path given : outputs) {
            RouteFormat format = RouteFormat.ofFile(given.toString())
                    .orElseThrow(() -> new UsageException("cannot write a route as " + given
                            + "; end its name in one of " + RouteFormat.extensions()));
            StagedFiles.checkTarget(given, inputs);
            formats.put(given, format);
        }
    }

    /** Writes the files. Returns a note on each mission, and on each older file that could be taken for one. */
    public List<String> write(Route route, RouteOutputSettings settings) throws IOException {
        List<String> notes = new ArrayList<>();
        List<Path> written = new ArrayList<>();
        List<Path> leftovers = new ArrayList<>();
        try (StagedFiles staged = new StagedFiles()) {
            for (Map.Entry<Path, RouteFormat> output : formats.entrySet()) {
                List<RouteFile> files = output.getValue().write(route, settings);
                SortieFileNames names = new SortieFileNames(output.getKey());
                List<Path> paths = names.paths(files.size());
                for (int k = 0; k < files.size(); k++) {
                    Path path = paths.get(k);
                    Path target = checkTarget(path);
                    written.add(target);
                    staged.write(target, files.get(k).bytes());
                    files.get(k).report().ifPresent(report -> notes.add(describe(path, report)));
                }
                if (output.getValue().isPerSortie()) {
                    leftovers.addAll(names.existing());
                }
            }
            staged.commit();
        }
        for (Path leftover : leftovers) {
            if (Files.exists(leftover) && !isAmong(written, leftover)) {
                notes.add(setAsideIfStale(leftover));
            }
        }
        return notes;
    }

    /** The user did not type a numbered name such as {@code a-2.plan}, so it may overwrite only an earlier mission. */
    private Path checkTarget(Path path) throws IOException {
        Path target = StagedFiles.checkTarget(path, inputs);
        UsageException.require(
                formats.containsKey(path) || !Files.exists(target) || SortieFileNames.isMission(target),
                "a sortie would replace " + path + ", which Meander did not write; move it, or name another output");
        return target;
    }

    private static boolean isAmong(List<Path> files, Path file) throws IOException {
        for (Path other : files) {
            if (Files.isSameFile(other, file)) {
                return true;
            }
        }
        return false;
    }

    private static String setAsideIfStale(Path file) throws IOException {
        if (!SortieFileNames.isMission(file)) {
            return file + " is no part of this route, and was left as it is";
        }
        try {
            return file + " is from an earlier route, and is now " + SortieFileNames.setAside(file);
        } catch (IOException e) {
            throw new IOException(file + " is from an earlier route and cannot be renamed; remove it (" + e + ")", e);
        }
    }

    private static String describe(Path path, RouteFile.MissionReport report) {
        double deviation = Math.ceil(10 * report.deviation()) / 10;
        return String.format(
                        Locale.ROOT,
                        "%s has %d items for %.0f s of flight, and strays at most %.1f m from the route",
                        path,
                        report.items(),
                        report.seconds(),
                        deviation)
                + report.note().map(note -> "; " + note).orElse("");
    }
}
