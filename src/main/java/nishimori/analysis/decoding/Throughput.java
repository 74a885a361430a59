package nishimori.analysis.decoding;

/**
 * The same shots, sampled and decoded on one thread and then on all.
 *
 * @param shots in each of the two passes, over all its points
 * @param largestDifference in the failure rate of any point between the passes, which must be 0
 */
public record Throughput(
        String model,
        String decoder,
        int size,
        long shots,
        int threads,
        double serialSeconds,
        double threadedSeconds,
        double largestDifference) {
    public double speedup() {
        return serialSeconds / threadedSeconds;
    }
}
