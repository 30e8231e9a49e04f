package io.meander.cli;

import io.meander.InputException;
import io.meander.format.Job;
import io.meander.format.Limits;
import io.meander.patrol.AirspaceReview;
import io.meander.video.Rate;
import io.meander.video.Request;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that {@code send} and {@code demo} share, and the feed that they make of a source. */
final class FeedOptions {
    private static final double DEMO_SPEED_UP = 60;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Mixin
    private Pace pace;

    @Option(
            names = "--speed-up",
            paramLabel = "FACTOR",
            order = 6,
            description = "Plays events by their times, this much faster than life; 0 does not wait (default: 0, and"
                    + " 60 in demo --patrol).")
    private @Nullable Double speedUp;

    @Mixin
    private SourceOptions video;

    @Mixin
    private JobOptions options;

    @Mixin
    private TableOptions table;

    boolean hasSpec() {
        return options.isGiven();
    }

    /** {@code sendsSpec} is false if the stream is to keep the spec that it has. */
    Feed open(String word, boolean sendsSpec, KafkaOptions kafka) throws IOException, InterruptedException {
        Limits limits = kafka.limits();
        Job job = options.resolve(limits);
        Source source = Source.of(word, video, progress());
        try {
            if (source.isTable()) {
                try (source) {
                    return events(source, job, sendsSpec, kafka);
                }
            }
            UsageException.require(job.patrol().isEmpty(), source.name() + " is no table; " + IncidentFile.NEEDED);
            refuseFlagsOfEvents();
            Request request = video.request(limits, Optional.empty(), false);
            return new Feed.OfFrames(
                    job, new Playback(source, request, pace.fps(), job.spec().color()));
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** The built-in moving picture. */
    Feed scene(Limits limits) throws IOException {
        Job job = options.resolve(limits);
        UsageException.require(job.patrol().isEmpty(), "the spec has a patrol; add --patrol, or a table of incidents");
        refuseFlagsOfEvents();
        new Flags(command).refuseAllOf(video, SourceOptions.PURPOSE);
        return new Feed.OfFrames(job, Frames.paced(new DemoScene(), pace.fps().orElse(Rate.DEFAULT.perSecond())));
    }

    /** The built-in town, with whatever the user's spec changes in it. */
    DemoPatrol patrol(Limits limits, long start) throws IOException {
        Flags flags = new Flags(command);
        flags.refuse("--fps", "frames, while --speed-up sets the pace of a patrol");
        flags.refuseAllOf(table, "a table of incidents");
        flags.refuseAllOf(video, SourceOptions.PURPOSE);
        Job job = options.resolve(DemoTown.spec(), limits);
        DemoPatrol demo = new DemoPatrol(job, start, speedUp(DEMO_SPEED_UP));
        reportZones(job);
        return demo;
    }

    private Feed events(Source source, Job job, boolean sendsSpec, KafkaOptions kafka) throws IOException {
        new Flags(command).refuse("--fps", "frames, while --speed-up sets the pace of events");
        new Flags(command).refuseAllOf(video, SourceOptions.PURPOSE);
        double factor = speedUp(0);
        IncidentFile file = source.read(bytes -> sendsSpec
                ? IncidentFile.read(bytes, table, job, factor > 0, kafka.limits())
                : IncidentFile.readForAnySpec(bytes, table));
        UsageException.require(
                factor == 0 || file.newest().isPresent(),
                source.name()
                        + " has no times to replay by; name their column with --time-column, or remove --speed-up");
        Optional<InputException> closedBase = PatrolPlan.closedBase(job);
        reportZones(job);
        file.report(progress());
        return new Feed.OfEvents(file.job(), new Replay(file.incidents(), factor, kafka.maxEvents()), closedBase);
    }

    /** The stream's routes will carry the same warnings, but the sender does not see those. */
    private void reportZones(Job job) throws IOException {
        options.report(job, progress());
        job.patrol().ifPresent(patrol -> PatrolPlan.report(new AirspaceReview(patrol).warnings(), progress()));
    }

    private void refuseFlagsOfEvents() {
        Flags flags = new Flags(command);
        flags.refuse("--speed-up", "events, while --fps sets the pace of frames");
        flags.refuseAllOf(table, "a table of incidents");
    }

    private double speedUp(double otherwise) {
        double factor = speedUp == null ? otherwise : speedUp;
        UsageException.require(
                factor == 0 || (factor >= 1e-3 && factor <= 1e12),
                "--speed-up is " + factor + "; it must be 0, or from 0.001 to 1000000000000");
        return factor;
    }

    private PrintWriter progress() {
        return command.commandLine().getErr();
    }
}
