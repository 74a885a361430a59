package nishimori.campaign;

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
}
