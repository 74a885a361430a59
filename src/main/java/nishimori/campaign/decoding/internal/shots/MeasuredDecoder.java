package nishimori.campaign.decoding.internal.shots;

import java.util.Optional;
import java.util.function.Supplier;
import nishimori.fault.FaultModel;
import nishimori.fault.Shot;
import nishimori.random.Seed;

/** A decoder as a run measures it: it is given whole shots, and judged against their true flips. */
public interface MeasuredDecoder {
    /** Decodes shots on one thread. */
    interface ShotJudge {
        /** Decodes the shot of this number in its source's sequence, and adds the outcome to the result. */
        void judge(Shot shot, long number, ChunkResult result);
    }

    /** Its name in tables and stored results, with any options. */
    String label();

    /** A rough guess, which fixes how shots are cut into tasks. */
    double secondsPerShot(ShotSource source);

    /** Does the work that threads share. The seed is the source's. */
    Supplier<ShotJudge> prepare(FaultModel model, Seed seed);

    /** A sentence that readers of its results should see. */
    default Optional<String> remark() {
        return Optional.empty();
    }
}
