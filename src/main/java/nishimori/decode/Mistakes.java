package nishimori.decode;

import java.io.IOException;
import java.util.BitSet;
import nishimori.stim.ShotReader;
import org.jspecify.annotations.Nullable;

/** Counts the shots of a stream in which any observable is predicted wrongly. */
public final class Mistakes implements ShotPipeline.Sink {
    private final @Nullable FlipsFile truth;
    private long count;

    private Mistakes(@Nullable FlipsFile truth) {
        this.truth = truth;
    }

    /** Compares with the flips that are appended to each shot. */
    public static Mistakes againstAppended() {
        return new Mistakes(null);
    }

    /** Compares with a file of true flips, which messages call {@code source}. */
    public static Mistakes against(String source, ShotReader truth) {
        return new Mistakes(new FlipsFile(source, truth));
    }

    @Override
    public void accept(Correction correction, BitSet appended) throws IOException {
        if (!correction.flips().equals(nextTruth(appended))) {
            count++;
        }
    }

    /** The true flips of the next shot, for a caller that does its own counting. */
    public BitSet nextTruth(BitSet appended) throws IOException {
        return truth == null ? appended : truth.next();
    }

    /** The count, once the stream has ended. A file of true flips must end there too. */
    public long total() throws IOException {
        if (truth != null) {
            truth.requireEnd();
        }
        return count;
    }
}
