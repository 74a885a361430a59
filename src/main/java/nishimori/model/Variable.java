package nishimori.model;

import java.util.List;

/** The noise strength over which a model is swept. */
public enum Variable {
    /** An error probability. */
    P("p"),
    /** The width of a Gaussian shift of a GKP qubit. */
    SIGMA("sigma", "squeezing_db"),
    /** The loss depth x of a GKP qubit, whose transmissivity is exp(−x). */
    LOSS("loss");

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> keys;

    Variable(String... keys) {
        this.keys = List.of(keys);
    }

    /** Its name in run files and tables. */
    public String key() {
        return keys.get(0);
    }

    /** Every key under which a run file may give it: {@link #key}, and then other units. */
    public List<String> keys() {
        return keys;
    }

    /** The value meant by a number written under one of {@link #keys}. Squeezing of s dB is σ² = 10^(−s/10) / 2. */
    public double convert(String key, double written) {
        return key.equalsIgnoreCase(key()) ? written : Math.sqrt(StrictMath.pow(10, -written / 10) / 2);
    }
}
