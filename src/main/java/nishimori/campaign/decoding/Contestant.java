package nishimori.campaign.decoding;

import java.util.Optional;
import java.util.function.Supplier;
import nishimori.fault.FaultModel;
import nishimori.fault.Shot;
import nishimori.random.Seed;

/** A way of decoding that is measured on shots. */
interface Contestant {
    /** Decodes shots on one thread. */
    interface Player {
        /** Decodes the shot of this number in its site's sequence, and adds the outcome to the tally. */
        void play(Shot shot, long number, Tally tally);
    }

    /** Its name in tables and stored results, with any options. */
    String label();

    /** A rough guess, which fixes how shots are cut into tasks. */
    double secondsPerShot(Site site);

    /** Does the work that threads share. The seed is the site's. */
    Supplier<Player> prepare(FaultModel model, Seed seed);

    /** A sentence that readers of its results should see. */
    default Optional<String> remark() {
        return Optional.empty();
    }
}
