package nishimori.decode;

/**
 * Where a guidance model came from, and how it did.
 *
 * @param version the version of nishimori that trained it
 * @param trainedOn the models, sizes and noise, in words
 * @param settings the run file with every default filled in, which trains the same model again
 */
public record TrainingRecord(String version, String trainedOn, String settings, HeldOut heldOut) {
    public String summary() {
        return "It was trained and judged on " + trainedOn + ". " + heldOut.summary();
    }
}
