package io.meander.cli;

import io.meander.InputException;
import io.meander.cli.config.TopicOptions;
import io.meander.cli.console.FlagValidator;
import io.meander.cli.console.UsageException;
import io.meander.cli.demo.DemoPatrol;
import io.meander.cli.demo.DemoScene;
import io.meander.cli.demo.DemoTown;
import io.meander.cli.feed.ClipPlayback;
import io.meander.cli.feed.IncidentReplay;
import io.meander.cli.feed.UpdateFeed;
import io.meander.cli.input.IncidentFile;
import io.meander.cli.input.InputData;
import io.meander.cli.input.TableOptions;
import io.meander.cli.input.VideoInputOptions;
import io.meander.cli.option.JobOptions;
import io.meander.engine.Engine;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.video.DecodeSettings;
import io.meander.video.FrameRate;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that {@code send} and {@code demo} share. It opens their input as an {@link UpdateFeed}. */
final class FeedOptions {
    private static final double DEMO_SPEED_UP = 60;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--fps",
            paramLabel = "F",
            order = 5,
            description = "Frames a second; 0 is as fast as possible. A live source is thinned out to it"
                    + " (default: the source's own rate, else 30).")
    private @Nullable Double fps;

    @Option(
            names = "--speed-up",
            paramLabel = "FACTOR",
            order = 6,
            description = "Plays events by their times, this much faster than life; 0 does not wait (default: 0, and"
                    + " 60 in demo --patrol).")
    private @Nullable Double speedUp;

    @Mixin
    private VideoInputOptions video;

    @Mixin
    private JobOptions options;

    @Mixin
    private TableOptions table;

    /**
     * A job and its updates, validated as far as is possible without a broker.
     *
     * @param blockedBase if the job's zones or area block the patrol's base, the error of a stream with no route yet
     */
    record JobFeed(Job job, UpdateFeed updates, Optional<InputException> blockedBase) {}

    boolean hasSpec() {
        return options.isGiven();
    }

    /** Opens an input as a feed. {@code sendsSpec} is false if the stream is to keep the spec that it has. */
    JobFeed open(String argument, boolean sendsSpec, TopicOptions kafka) throws IOException, InterruptedException {
        InputLimits limits = kafka.limits();
        Job job = options.resolve(limits);
        InputData source = InputData.of(argument, video, err());
        try {
            if (source.isTable()) {
                try (source) {
                    return openEvents(source, job, sendsSpec, kafka);
                }
            }
            UsageException.require(
                    job.patrol().isEmpty(), source.name() + " is no table; " + IncidentFile.PATROL_NEEDS_TABLE);
            rejectEventFlags();
            DecodeSettings settings = video.decodeSettings(limits, Optional.empty(), false);
            return new JobFeed(
                    job, new ClipPlayback(source, settings, fps(), job.spec().color()), Optional.empty());
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** A feed of the built-in animation. */
    JobFeed demoScene(InputLimits limits) throws IOException {
        Job job = options.resolve(limits);
        UsageException.require(job.patrol().isEmpty(), "the spec has a patrol; add --patrol, or a table of incidents");
        rejectEventFlags();
        new FlagValidator(command).rejectAllOf(video, VideoInputOptions.PURPOSE);
        return new JobFeed(job, new DemoScene(fps().orElse(FrameRate.DEFAULT.perSecond())), Optional.empty());
    }

    /** The simulated patrol of the built-in town. The user's spec and flags override its defaults. */
    DemoPatrol demoPatrol(InputLimits limits, long start) throws IOException {
        FlagValidator flags = new FlagValidator(command);
        flags.reject("--fps", "frames, while --speed-up sets the pace of a patrol");
        flags.rejectAllOf(table, "a table of incidents");
        flags.rejectAllOf(video, VideoInputOptions.PURPOSE);
        Job job = options.resolve(DemoTown.spec(), limits);
        DemoPatrol demo = new DemoPatrol(job, start, speedUp(DEMO_SPEED_UP));
        reportZones(job);
        return demo;
    }

    private JobFeed openEvents(InputData source, Job job, boolean sendsSpec, TopicOptions kafka) throws IOException {
        FlagValidator flags = new FlagValidator(command);
        flags.reject("--fps", "frames, while --speed-up sets the pace of events");
        flags.rejectAllOf(video, VideoInputOptions.PURPOSE);
        double factor = speedUp(0);
        IncidentFile file = source.read(bytes -> sendsSpec
                ? IncidentFile.read(bytes, table, job, factor > 0, kafka.limits())
                : IncidentFile.readForAnySpec(bytes, table));
        String noTimes = " has no times to replay by; name their column with --time-column, or remove --speed-up";
        UsageException.require(factor == 0 || file.newestTime().isPresent(), source.name() + noTimes);
        Optional<InputException> blockedBase = job.patrol().flatMap(patrol -> new Engine().check(job));
        reportZones(job);
        file.report(err());
        return new JobFeed(file.job(), new IncidentReplay(file.incidents(), factor, kafka.maxEvents()), blockedBase);
    }

    /** Prints the warnings about zones. The stream's routes will repeat them, but a sender does not read those. */
    private void reportZones(Job job) throws IOException {
        options.reportZones(job, err());
        job.patrol().ifPresent(patrol -> PatrolRenderer.report(new AirspaceReview(patrol).warnings(), err()));
    }

    private void rejectEventFlags() {
        FlagValidator flags = new FlagValidator(command);
        flags.reject("--speed-up", "events, while --fps sets the pace of frames");
        flags.rejectAllOf(table, "a table of incidents");
    }

    /** The rate at which to send frames, or empty for the source's own. */
    private OptionalDouble fps() {
        boolean isValid = fps == null || fps == 0 || (fps >= 1e-6 && fps <= 1e6);
        UsageException.require(isValid, "--fps is " + fps + "; it must be 0, or from 0.000001 to 1000000");
        return fps == null ? OptionalDouble.empty() : OptionalDouble.of(fps);
    }

    private double speedUp(double otherwise) {
        double factor = speedUp == null ? otherwise : speedUp;
        boolean isValid = factor == 0 || (factor >= 1e-3 && factor <= 1e12);
        UsageException.require(isValid, "--speed-up is " + factor + "; it must be 0, or from 0.001 to 1000000000000");
        return factor;
    }

    private PrintWriter err() {
        return command.commandLine().getErr();
    }
}
