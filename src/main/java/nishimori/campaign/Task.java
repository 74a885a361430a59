package nishimori.campaign;

/** A piece of work whose result depends on nothing but its id and the folder's physics. */
public interface Task {
    /** A readable name, unique within the run. The result is filed under it, so it must never change. */
    String id();

    /** Rough seconds on one core. It must be the same on every machine, since it decides the shards. */
    double cost();

    /** Peak bytes of memory. */
    long memory();

    /** Bytes of the result. */
    long disk();

    /** Tasks of one kind take the same time per unit of cost. */
    String kind();

    /** The tasks of a group stay in one shard, and start in the order listed. */
    default String group() {
        return id();
    }

    /** Whether no other task may run beside this one, as for a timing. */
    default boolean alone() {
        return false;
    }

    /** Whether it runs a program that the run file names. Such a task is never tried out for a plan. */
    default boolean startsProgram() {
        return false;
    }

    /** Asked just before the start. False skips the task, and must then stay false as more results arrive. */
    default boolean needed(Results done) {
        return true;
    }

    /** Computes the result. This runs on a fork-join pool, so a parallel stream spreads over idle threads. */
    byte[] run(Context context);
}
