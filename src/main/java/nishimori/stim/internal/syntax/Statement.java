package nishimori.stim.internal.syntax;

import java.util.List;

/**
 * An instruction or a block, of a circuit or an error model.
 *
 * @param <K> the instructions of that language
 */
public sealed interface Statement<K> {
    /** Where it starts, counted from 1. */
    int line();

    /** The instructions and targets that it unrolls to; a double, since nested blocks overflow a long. */
    double steps();

    /** One instruction, whose targets are encoded as its language chooses. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and models hold millions of targets
    record Instruction<K>(int line, K kind, double[] arguments, int[] targets) implements Statement<K> {
        @Override
        public double steps() {
            return 1.0 + targets.length + arguments.length;
        }
    }

    record Repeat<K>(int line, int count, List<Statement<K>> body, double steps) implements Statement<K> {}
}
