package nishimori.decode;

import java.util.function.Supplier;
import nishimori.fault.FaultModel;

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
}
