package nishimori.campaign;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A running task's link to the runner. The task reports progress several times a second, which is cheap. Either report
 * may throw to end the task, and the task must let that pass.
 */
public interface Context {
    /** The state that an interrupted attempt saved. */
    Optional<byte[]> checkpoint();

    /** Reports the finished share of the task. The {@code state} is asked for only when a checkpoint is due. */
    void progress(double fraction, Supplier<byte[]> state);

    /** The same for a task that is short enough to start afresh. */
    void progress(double fraction);
}
