package nishimori.decode;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import nishimori.fault.FaultModel;
import nishimori.input.Setting;

/** A named decoding method. A user's jar offers its own through {@link java.util.ServiceLoader}. */
public interface DecoderFactory {
    /** The name in run files, flags and tables. */
    String name();

    /**
     * Does the work that all threads share, and returns a source of one decoder for each.
     *
     * @throws nishimori.input.InputException if this method cannot decode the model
     */
    Supplier<Decoder> prepare(FaultModel model);

    /**
     * This method with the options of a table such as <code>{ name = "bp", iterations = 50 }</code>. The table still
     * holds its {@code name}. By default there are no options.
     *
     * @throws nishimori.input.InputException for an unknown key or a bad value
     */
    default DecoderFactory with(Setting options) {
        options.allowing("name");
        return this;
    }

    /**
     * The label under which results are stored and shown: the name, and each option that is not at its default, as in
     * {@code bp(iterations=50 method=min-sum)}. Factories of equal identity must decode alike.
     */
    default String identity() {
        return name();
    }

    /** A sentence that a reader of this decoder's results should see beside them. */
    default Optional<String> remark() {
        return Optional.empty();
    }

    /** The files that the options name, of which a run keeps copies. */
    default List<Path> files() {
        return List.of();
    }
}
