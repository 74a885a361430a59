package nishimori.decode;

import java.io.IOException;
import java.util.BitSet;
import nishimori.input.InputException;
import nishimori.stim.ShotReader;

/** A file of observable flips that is read in step with a stream of detection events, and must be just as long. */
public final class FlipsFile {
    private final String source;
    private final ShotReader reader;
    private final BitSet flips = new BitSet();

    /** Messages call the file {@code source}. */
    public FlipsFile(String source, ShotReader reader) {
        this.source = source;
        this.reader = reader;
    }

    /** The next shot's flips, in a set that is reused. */
    public BitSet next() throws IOException {
        if (!reader.read(flips)) {
            throw mismatch("ends after " + reader.shots() + " shots, but the detection events go on");
        }
        return flips;
    }

    /** To be called once the detection events have ended. */
    public void requireEnd() throws IOException {
        if (reader.read(flips)) {
            throw mismatch("goes on after the " + (reader.shots() - 1) + " shots of detection events");
        }
    }

    private InputException mismatch(String problem) {
        return InputException.at(
                source, "the file " + problem + ". Check that both are from one run, and that the formats are right.");
    }
}
