package nishimori.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import nishimori.campaign.RunOptions;
import nishimori.decode.Mistakes;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.stim.ShotFormat;
import nishimori.stim.ShotLayout;
import nishimori.stim.ShotReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a command that decodes a file of shots: the model, the events, the true flips and the threads. */
final class ShotFlags {
    @Mixin
    private FaultModelFlags modelFlags;

    @Option(names = "--in", paramLabel = "FILE", description = "The detection events. Default: stdin.")
    @Nullable
    Path in;

    @Option(names = "--in_format")
    private ShotFormat inFormat = ShotFormat.ZERO_ONE;

    @Option(
            names = "--in_includes_appended_observables",
            description = "Each shot ends with its true flips. Mistakes are counted against them.")
    private boolean appended;

    @Option(names = "--obs_in", paramLabel = "FILE", description = "The true flips, to count mistakes against.")
    @Nullable
    Path obsIn;

    @Option(names = "--obs_in_format")
    private ShotFormat obsInFormat = ShotFormat.ZERO_ONE;

    @Option(names = "--threads", paramLabel = "N", description = "Default: every CPU that this process was given.")
    int threads = RunOptions.defaults().threads();

    /** {@code otherInput} is any further file that the command reads. */
    void check(@Nullable Path otherInput) {
        threads = RunOptions.defaults().withThreads(threads).threads();
        if (standardStreams(in, modelFlags.file(), obsIn, otherInput) > 1) {
            throw new InputException("Only one input can be stdin, where --in is read by default. Name files.");
        }
    }

    /** How many flags name a standard stream. The first does so by default, and the others only as {@code -}. */
    static long standardStreams(@Nullable Path byDefault, @Nullable Path... others) {
        return (OutputFile.isStandard(byDefault) ? 1 : 0)
                + Stream.of(others)
                        .filter(path -> path != null && OutputFile.isStandard(path))
                        .count();
    }

    boolean hasTruth() {
        return obsIn != null || appended;
    }

    Path modelFile() {
        return modelFlags.file();
    }

    FaultModel model() throws IOException {
        return modelFlags.read();
    }

    @Nullable
    InputFile openTruth() throws IOException {
        return obsIn == null ? null : InputFile.open(obsIn);
    }

    ShotReader reader(FaultModel model, InputFile events) throws IOException {
        ShotLayout layout = appended ? ShotLayout.eventsAndFlips(model) : ShotLayout.events(model);
        return ShotFiles.open(events, inFormat, "--in_format", layout);
    }

    Mistakes mistakes(FaultModel model, @Nullable InputFile truth) throws IOException {
        return truth == null
                ? Mistakes.againstAppended()
                : Mistakes.against(
                        truth.name(), ShotFiles.open(truth, obsInFormat, "--obs_in_format", ShotLayout.flips(model)));
    }
}
