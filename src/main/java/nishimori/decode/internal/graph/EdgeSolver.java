package nishimori.decode.internal.graph;

import nishimori.decode.internal.primitives.IntList;

/** Finds a light set of edges whose ends, apart from the boundary, are the given events. Serves one thread. */
public interface EdgeSolver {
    /**
     * Replaces the content of {@code edges} with a solution, in which repeats cancel.
     *
     * @return false if there is none
     */
    boolean solve(IntList events, IntList edges);

    /** Called before a shot whose lengths may differ from those of the last one. */
    default void lengthsChanged() {}
}
