package nishimori.campaign;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The work that one section of a run file asks for. Its constructor refuses bad input, and runs no task. Studies
 * are registered in {@link Studies}.
 */
public interface Study {
    /** The section with every default filled in. Values are numbers, flags, text, and lists and maps of them. */
    Map<String, Object> settings();

    /**
     * What must not change within one folder, by name. Leave out whatever only adds tasks. The seed, the models and the
     * rounds are covered already, and so is whatever the ids of tasks name.
     */
    default Map<String, String> physics() {
        return Map.of();
    }

    /** Files that the section names. The folder keeps copies, and may later serve them from a zip file system. */
    default List<Path> files() {
        return List.of();
    }

    /**
     * Every task that is known so far, finished or not. This is asked again as tasks finish, until none is left, so
     * later tasks may depend on earlier results of their {@link Task#group}.
     */
    List<Task> tasks(Results done);

    /** What the user should hear before the work starts, in whole sentences. */
    default List<String> notes() {
        return List.of();
    }

    /** The likely cost of the tasks that cannot be listed yet. */
    default double unlistedCost(Results done) {
        return 0;
    }

    /** Turns results into tables, thresholds and figures. Some tasks may be missing. */
    void conclude(Results done, Output out);

    /**
     * Lets go of what the tasks kept open between them, once no task runs, however the work ended. The study must still
     * work afterwards, since it may be concluded or run again.
     */
    default void close() {}
}
