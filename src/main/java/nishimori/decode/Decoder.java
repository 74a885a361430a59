package nishimori.decode;

import java.util.List;
import java.util.Optional;
import nishimori.fault.Syndrome;

/** Predicts which observables flipped. One instance serves one thread, and is reused from shot to shot. */
public interface Decoder extends AutoCloseable {
    /** Fills in the correction, which arrives cleared. It must depend on this syndrome alone, not on earlier ones. */
    void decode(Syndrome syndrome, Correction correction);

    /** Fills in one cleared correction for each syndrome, with the answers that {@link #decode} would give. */
    default void decodeBatch(List<Syndrome> syndromes, List<Correction> corrections) {
        for (int shot = 0; shot < syndromes.size(); shot++) {
            decode(syndromes.get(shot), corrections.get(shot));
        }
    }

    /**
     * How many shots {@link #decodeBatch} would like at once. A decoder with a large cost for each call, such as one in
     * another process, asks for more than 1. It may still be given fewer.
     */
    default int batchSize() {
        return 1;
    }

    /** This decoder as one that can do more than predict, if it can. See {@link DecoderFactory#capability}. */
    default <T> Optional<T> capability(Class<T> kind) {
        return Optional.of(this).filter(kind::isInstance).map(kind::cast);
    }

    /** Releases what the decoder holds, such as a process. Whoever took it from its supplier calls this, last of all. */
    @Override
    default void close() {}
}
