package nishimori.optimal.internal.trellis;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The branches of one likely error that leads to a state, from the last to the first. States share their common past. */
final class Trail {
    /** The usual error. */
    static final Trail EMPTY = new Trail(Steps.NONE, null);

    private final int branch;
    private final @Nullable Trail before;

    private Trail(int branch, @Nullable Trail before) {
        this.branch = branch;
        this.before = before;
    }

    Trail then(int next) {
        return new Trail(next, this);
    }

    /** The branches that just one of the two takes. */
    BitSet differenceFrom(Trail other) {
        BitSet branches = new BitSet();
        flipIn(branches);
        other.flipIn(branches);
        return branches;
    }

    private void flipIn(BitSet branches) {
        for (Trail link = this; link.before != null; link = link.before) {
            branches.flip(link.branch);
        }
    }
}
