package nishimori.campaign;

import java.util.List;
import java.util.Optional;

/** The finished tasks, by id. A damaged result counts as missing. */
@FunctionalInterface
public interface Results {
    Results NONE = id -> Optional.empty();

    /** Reads a result. Nothing is cached, so that a campaign may be larger than memory. */
    Optional<byte[]> find(String id);

    default boolean has(String id) {
        return find(id).isPresent();
    }

    /**
     * The ids of all results, in no order, including those that the run no longer lists as tasks. This reads every result.
     * It is empty where results can only be looked up.
     */
    default List<String> ids() {
        return List.of();
    }
}
