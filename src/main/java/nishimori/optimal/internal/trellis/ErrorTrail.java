package nishimori.optimal.internal.trellis;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The branches of one likely error that leads to a state, from the last to the first. States share their common past. */
final class ErrorTrail {
    /** The usual error. */
    static final ErrorTrail EMPTY = new ErrorTrail(TrellisSteps.NONE, null);

    private final int branch;
    private final @Nullable ErrorTrail before;

    private ErrorTrail(int branch, @Nullable ErrorTrail before) {
        this.branch = branch;
        this.before = before;
    }

    ErrorTrail then(int next) {
        return new ErrorTrail(next, this);
    }

    /** The branches that just one of the two takes. */
    BitSet differenceFrom(ErrorTrail other) {
        BitSet branches = new BitSet();
        flipIn(branches);
        other.flipIn(branches);
        return branches;
    }

    private void flipIn(BitSet branches) {
        for (ErrorTrail link = this; link.before != null; link = link.before) {
            branches.flip(link.branch);
        }
    }
}
