package nishimori.decode;

import java.io.IOException;
import java.util.BitSet;
import nishimori.input.InputException;
import nishimori.stim.ShotReader;
import org.jspecify.annotations.Nullable;

/** Counts the shots of a stream in which any observable is predicted wrongly. */
public final class Mistakes implements ShotPipeline.Sink {
    private final String source;
    private final @Nullable ShotReader truth;
    private final BitSet flips = new BitSet();
    private long count;

    private Mistakes(String source, @Nullable ShotReader truth) {
        this.source = source;
        this.truth = truth;
    }

    /** Compares with the flips that are appended to each shot. */
    public static Mistakes againstAppended() {
        return new Mistakes("", null);
    }

    /** Compares with a file of true flips, which messages call {@code source}. */
    public static Mistakes against(String source, ShotReader truth) {
        return new Mistakes(source, truth);
    }

    @Override
    public void accept(Correction correction, BitSet appended) throws IOException {
        if (truth != null && !truth.read(flips)) {
            throw mismatch("ends after " + truth.shots() + " shots, but the detection events go on");
        }
        if (!correction.flips().equals(truth == null ? appended : flips)) {
            count++;
        }
    }

    /** The count, once the stream has ended. A file of true flips must end there too. */
    public long total() throws IOException {
        if (truth != null && truth.read(flips)) {
            throw mismatch("goes on after the " + (truth.shots() - 1) + " shots of detection events");
        }
        return count;
    }

    private InputException mismatch(String problem) {
        return InputException.at(
                source, "the file " + problem + ". Check that both are from one run, and that the formats are right.");
    }
}
